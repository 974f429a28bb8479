// A picture in space, on a bare page with no chart library.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertImage, assertLive, launch, run, shoot, watchedPage } from "./support.js";

// Runs in the page: the colour and the size of each path of a drawing, in the order of painting.
function paths(svg) {
  return [...svg.querySelectorAll("path")].map((path) => {
    const { x, y, width, height } = path.getBBox();
    return { paint: `${path.getAttribute("fill")} ${path.getAttribute("stroke")}`, box: [x, y, width, height] };
  });
}

test("dragging and the arrow keys turn a picture to the very view that From draws", async (t) => {
  const [first, second] = JSON.parse(run("go", ["run", "./space"])), browser = await launch();
  t.after(() => browser.close());
  const { page, faults } = await watchedPage(browser);
  await page.setContent(`<!DOCTYPE html><body style="background:#111">${first}${second}`);
  const [picture, other] = await page.locator(".tropical-picture").all();
  await assertImage(picture.locator("img"));
  await assertLive(picture);
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await page.mouse.move(400, 230, { steps: 5 });
  await page.mouse.up();
  await page.mouse.move(200, 200);
  await page.keyboard.press("ArrowRight");
  assert.match(await picture.innerText(), /\.From\(-25, -15\)/);
  await shoot(picture, "space-turned");

  const image = await other.locator("img").evaluateHandle((img) => {
    const source = new TextDecoder().decode(Uint8Array.from(atob(img.src.split(",")[1]), (c) => c.charCodeAt(0)));
    return document.body.appendChild(new DOMParser().parseFromString(source, "image/svg+xml").documentElement);
  });
  const live = await picture.locator("svg").evaluate(paths);
  const still = (await image.evaluate(paths)).slice(-live.length); // the legend comes first
  assert.ok(live.length > 50);
  live.forEach(({ paint, box }, k) => {
    assert.equal(paint, still[k].paint, `path ${k}`);
    assert.ok(box.every((length, j) => Math.abs(length - still[k].box[j]) < 0.3), `path ${k}`);
  });
  assert.ok((await picture.locator("svg text").allTextContents()).includes("</script>"));
  assert.deepEqual(faults, []);
});
