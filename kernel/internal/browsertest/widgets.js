// How the two widgets of the test notebook (see CELLS in support.js) must behave, on any page.
import assert from "node:assert/strict";
import { assertImage, assertLive } from "./support.js";

export const press = (widget, name) => widget.getByRole("button", { name, disabled: false }).first().click();

export async function says(place, text) {
  await place.getByText(text).first().waitFor()
    .catch(async () => assert.fail(`"${text}" is not in:\n${await place.innerText()}`));
}

export async function assertPivotsWork(widget) {
  await widget.getByRole("button", { name: "Back" }).scrollIntoViewIfNeeded();
  await says(widget, "The optimum is 2.");
  assert.doesNotMatch(await widget.locator(".tropical-widget-state").textContent(), /method|first state/);
  await press(widget, "(1, 1)");
  await says(widget, "That pivot lost the optimum: it was 2, and is now infeasible");
  await says(widget, "The method would have chosen it too.");
  await says(widget, "Step 1: minimize");
  await widget.getByRole("button", { name: "Back" }).press("Enter");
  await press(widget, "(2, 1)");
  await says(widget, "The optimum survived");
  await press(widget, "(3, 2)");
  await says(widget, "They agree");
  await assertImage(widget.getByAltText(/^The feasible set/));
  await press(widget, "Start again");
  await says(widget, "Step 0: minimize");
}

export async function assertSliderWorks(widget, { live }) {
  const slider = widget.getByRole("slider"), picture = widget.locator(".tropical-picture");
  await slider.click(); // in the middle, at 0
  await says(widget, "With d[2] = 0,");
  for (let k = 0; k < 5; k++) await widget.page().keyboard.press("ArrowRight");
  await says(widget, "With d[2] = 2.5");
  assert.match(await picture.locator("img").getAttribute("alt"), /The minimum is 1\.5\./);
  await (live ? assertLive(picture) : assertImage(picture.locator("img")));
  await slider.fill("4");
  assert.match(await picture.locator("img").getAttribute("alt"), /The minimum is −2\./);
}

// Checks what is left where scripts do not run.
export async function assertFirstStatesOnly(pivot, slider) {
  await says(pivot, "Choose a pivot: (1, 1) x1 = h + 1;");
  await says(slider, "With d[2] = −1");
  await assertImage(slider.locator("img"));
  for (const widget of [pivot, slider]) {
    await widget.scrollIntoViewIfNeeded();
    await says(widget, "This is the first state.");
    assert.equal(await widget.locator("button, input").count(), 0);
    assert.doesNotMatch(await widget.innerText(), /H4sI|function/);
  }
}
