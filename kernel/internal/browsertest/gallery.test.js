// Every kind of picture, on a bare page.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, before, test } from "node:test";
import { assertImage, assertLive, assertNamesAreText, launch, run, shoot, tooltipOver, watchedPage } from "./support.js";

const { pictures, foreign, script } = JSON.parse(run("go", ["run", "./gallery"]));
let browser;
before(async () => { browser = await launch(); });
after(() => browser.close());

async function show(t, html, { dark = false, width = 700 } = {}) {
  const { page, faults } = await watchedPage(browser, [], { viewport: { width, height: 900 } });
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.setContent(`<!DOCTYPE html><body style="margin:0;background:${dark ? "#111" : "#fff"}">${html}`);
  return page;
}

// Runs in the page: the texts of a drawing that cover one another or leave it.
function collisions(svg) {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")].map((node) => {
    const { left, right, top, bottom, height } = node.getBoundingClientRect();
    return { text: node.textContent, left, right, top: top + 0.15 * height, bottom: bottom - 0.15 * height };
  });
  return texts.flatMap((a, i) => [
    ...(a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom ? [`${a.text} is cut off`] : []),
    ...texts.slice(0, i).filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom).map((b) => `${a.text} covers ${b.text}`),
  ]);
}

const all = Object.entries(pictures).map(([name, html]) => `<section id="${name}">${html}</section>`).join("");

test("each picture is an image in which no text covers another, nor does any in its live form", async (t) => {
  assert.ok(Object.keys(pictures).length > 60);
  const still = await show(t, all), live = await show(t, all + script, { dark: true });
  const texts = (svg) => [...svg.querySelectorAll("text")].map((node) => node.textContent).sort();
  const found = [];
  for (const name of Object.keys(pictures)) {
    const image = still.locator(`#${name} img`), picture = live.locator(`#${name} .tropical-picture`);
    await assertImage(image);
    await assertLive(picture);
    await shoot(image, `${name}-static`);
    await shoot(picture, `${name}-live`);
    const drawing = await image.evaluateHandle((img) => {
      const source = new TextDecoder().decode(Uint8Array.from(atob(img.src.split(",")[1]), (c) => c.charCodeAt(0)));
      return document.body.appendChild(new DOMParser().parseFromString(source, "image/svg+xml").documentElement);
    });
    const faults = [...await drawing.evaluate(collisions), ...await picture.locator("svg").evaluate(collisions)];
    found.push(...faults.map((fault) => `${name}: ${fault}`));
    // A real chart chooses its own ticks. Any other has the very texts of its image.
    if (!/chart$|heat|^lines/.test(name)) assert.deepEqual(await picture.locator("svg").evaluate(texts),
      await drawing.evaluate(texts), name);
  }
  assert.deepEqual(found, []);
});

test("the check for covered text can fail", async (t) => {
  const page = await show(t, '<svg width="99" height="40"><text y="20">one</text><text x="9" y="24">two</text><text x="90" y="20">three</text></svg>');
  assert.deepEqual(await page.locator("svg").evaluate(collisions), ["two covers one", "three is cut off"]);
});

test("names that look like markup or code are text, in tooltips too", async (t) => {
  const page = await show(t, script + pictures["markup-graph"] + pictures["markup-hierarchy"]);
  await assertNamesAreText(page.locator(".tropical-picture").first());
  const tip = await tooltipOver(page.locator(".tropical-picture").last(), /^\(1, 1\): z/);
  assert.match(await tip.innerText(),
    /^\(1, 1\) removes <\/script>\nz ≥ max\(__f__1__f__ \+ 1, <img src=x onerror=alert\(1\)>/);
});

test("a heat map's tooltip names the cell under the pointer", async (t) => {
  const picture = (await show(t, pictures["markup-heat"] + script)).locator(".tropical-picture");
  assert.equal(await (await tooltipOver(picture, /^7\/3$/)).innerText(),
    "row $a$ {b|c} {a}, column <img src=x onerror=alert(1)>\n7/3");
});

test("zoom keeps the ticks with the drawing, and the plain wheel still scrolls", async (t) => {
  const page = await show(t, `${pictures["minimum-set"]}<div style="height:2000px"></div>${script}`);
  const picture = page.locator(".tropical-picture");
  await assertLive(picture);
  // The x of the ticks 0 and 2, and of the corner (0, 4).
  const measure = () => picture.locator("svg").evaluate((svg) => {
    const middle = (node) => { const box = node.getBoundingClientRect(); return box.left + box.width / 2; };
    const tick = (label) => middle([...svg.querySelectorAll("text")].filter((node) => node.textContent === label)
      .sort((a, b) => b.getBoundingClientRect().top - a.getBoundingClientRect().top)[0]);
    return { zero: tick("0"), two: tick("2"), corners: [...svg.querySelectorAll('path[fill="#0072b2"]')].map(middle) };
  });
  const unit = async (wanted) => {
    let now;
    for (let tries = 0; tries < 100 && !wanted((now = await measure()).two - now.zero); tries++) await page.waitForTimeout(100);
    assert.ok(wanted(now.two - now.zero), JSON.stringify(now));
    for (const x of [now.zero, now.two]) assert.ok(now.corners.some((corner) => Math.abs(corner - x) < 1), JSON.stringify(now));
    return now.two - now.zero;
  };
  const whole = await unit(() => true);
  await picture.hover();
  await picture.getByRole("button", { name: "Zoom in" }).click();
  await unit((size) => Math.abs(size / whole - 1.6) < 0.02);
  await shoot(picture, "zoomed");
  await picture.getByRole("button", { name: "whole picture" }).click();
  await unit((size) => Math.abs(size - whole) < 1);
  await picture.hover();
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -120);
  await page.keyboard.up("Control");
  await unit((size) => size > whole * 1.05);
  await page.mouse.wheel(0, 200);
  await page.waitForFunction(() => scrollY > 0);
});

// Waits until the texts of a live picture are as wanted.
async function textsBecome(picture, wanted) {
  let texts;
  for (let tries = 0; tries < 100 && !wanted(texts = await picture.locator("svg text").allTextContents()); tries++) {
    await picture.page().waitForTimeout(100);
  }
  assert.ok(wanted(texts), JSON.stringify(texts));
}

const clickText = (picture, text) =>
  picture.locator("svg text").filter({ hasText: text }).last().click({ force: true });

test("the ticks of a line chart follow the zoom, and its legend toggles", async (t) => {
  const picture = (await show(t, pictures["lines-linear"] + script)).locator(".tropical-picture");
  await textsBecome(picture, (texts) => texts.includes("40") && !texts.includes("22") &&
    texts.includes("$a$ {b|c} {a}"));
  const dashed = picture.locator("svg path[stroke-dasharray]"), before = await dashed.count();
  await clickText(picture, "half");
  await picture.page().waitForFunction((count) =>
    document.querySelectorAll("svg path[stroke-dasharray]").length < count, before);
  await picture.hover();
  for (let k = 0; k < 3; k++) await picture.getByRole("button", { name: "Zoom in" }).click();
  await textsBecome(picture, (texts) => texts.includes("22") && !texts.includes("40"));
  await shoot(picture, "lines-zoomed");
});

test("the legends of the substitution chart and of a heat map toggle", async (t) => {
  const page = await show(t, pictures["refused-chart"] + pictures.heat12 + script);
  const [run, heat] = await page.locator(".tropical-picture").all();
  await textsBecome(run, (texts) => texts.includes("infeasible"));
  await clickText(run, "optimum of what remains");
  await textsBecome(run, (texts) => !texts.includes("infeasible"));
  const darkest = heat.locator('svg path[fill="#440f5e"], svg path[fill="rgb(68,15,94)"]');
  await assertLive(heat);
  assert.ok(await darkest.count() > 3);
  await clickText(heat, "12 to 16");
  await darkest.nth(1).waitFor({ state: "detached" });
});

test("a user's own go-echarts chart is live offline, with its functions, and its names stay text", async (t) => {
  const [bars, pie] = await (await show(t, foreign.bars + foreign.pie + script)).locator(".tropical-picture").all();
  await textsBecome(bars, (texts) => ["12 rounds", "</script>",
    "__f__alert(1)__f__"].every((text) => texts.includes(text)));
  await textsBecome(pie, (texts) => texts.includes("wrong"));
  await shoot(bars.page(), "foreign-live", { fullPage: true });
  const still = await show(t, foreign.bars + foreign.pie);
  await assertImage(still.locator("img").first());
  await shoot(still, "foreign-static", { fullPage: true });
});

test("the tooltip of a user's own chart is text", async (t) => {
  const picture = (await show(t, foreign.tips + script)).locator(".tropical-picture[data-live]");
  await picture.hover({ position: { x: 330, y: 200 } });
  await textsBecome(picture, (texts) => texts.includes("Part") && texts.includes("<img src=x onerror=alert(1)>"));
  await shoot(picture, "foreign-tooltip");
  assert.equal(await picture.locator(".tropical-live :is(img, b)").count(), 0);
});

test("the SVG button saves the static drawing", async (t) => {
  const page = await show(t, pictures["missed-chart"] + script);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Save as SVG" }).click()]);
  assert.match(fs.readFileSync(await download.path(), "utf8"), /^<svg .*Step 0 loses the optimum.*<\/svg>\n$/s);
});

test("a picture shrinks with a narrow page", async (t) => {
  const picture = (await show(t, pictures["maximum-hierarchy"] + script, { width: 420 })).locator(".tropical-picture");
  await assertLive(picture);
  assert.equal(Math.round((await picture.locator("svg").boundingBox()).width), 420);
  assert.deepEqual(await picture.locator("svg").evaluate(collisions), []);
});

test("a picture whose live form fails stays an image", async (t) => {
  const page = await browser.newPage();
  t.after(() => page.close());
  const complaint = page.waitForEvent("console", (message) => message.text().includes("stays static"));
  await page.setContent(pictures.graph.replace('"series":[', '"series":') + script);
  await complaint;
  assert.equal(await page.locator(".tropical-picture > div").count(), 0);
  await assertImage(page.locator("img"));
});
