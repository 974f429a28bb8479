// Exported pages, with no kernel and no server: the site in Firefox, and nbconvert's page in Chromium.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { firefox } from "playwright-core";
import {
  CELLS, PATIENCE, assertLive, assertPlayerSteps, launch, run, scratch, shoot, watchedPage, writeNotebook,
} from "./support.js";
import { assertPivotsWork, assertSliderWorks, press, says } from "./widgets.js";

const LARGE_PROBLEM = "tropical.Generator{Rows: 8, Vars: 8, Range: 9, Planted: true, Seed: 1}.Problem()";
const LARGE = `kernel.ChoosePivot(subst.Start(${LARGE_PROBLEM}))`;

const dir = scratch(), address = (name) => pathToFileURL(path.join(dir, name)).href;
const widget = (page, k) => page.locator(".tropical-widget").nth(k);

before(() => {
  writeNotebook(path.join(dir, "a.ipynb"), [CELLS.pictures, CELLS.player, CELLS.pivot, CELLS.slider, LARGE]);
  run("tropical", ["run", "--html", "site", "a.ipynb"], { cwd: dir });
  run("tropical", "jupyter nbconvert --execute --to html --template basic a.ipynb".split(" "), { cwd: dir });
  const body = fs.readFileSync(path.join(dir, "a.html"), "utf8");
  fs.writeFileSync(path.join(dir, "a.html"), `<!DOCTYPE html><meta charset="utf-8">${body}`);
});

async function inChromium(t, name, options) {
  const browser = await launch();
  const { page, faults } = await watchedPage(browser, [address("")], options);
  t.after(async () => {
    await browser.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address(name));
  return page;
}

test("Firefox shows the exported site, with live pictures, the player and both widgets", async (t) => {
  const find = "command -v firefox-esr || command -v firefox";
  const executablePath = process.env.FIREFOX ?? run("sh", ["-c", find]).trim();
  const browser = await firefox.launch({ channel: "moz-firefox", executablePath });
  t.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1000, height: 900 } }), faults = [];
  page.setDefaultTimeout(PATIENCE);
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(address("site/a.html"));
  assert.match(await page.evaluate(() => navigator.userAgent), /Firefox/);
  const pictures = await page.locator(".tropical-picture:visible").all();
  assert.equal(pictures.length, 6);
  for (const picture of pictures) await assertLive(picture);
  await shoot(page, "firefox");
  await assertPlayerSteps(page.locator(".tropical-player"), { live: true });
  await assertPivotsWork(widget(page, 0));
  await assertSliderWorks(widget(page, 1), { live: true });
  await shoot(page, "firefox-widgets");
  assert.deepEqual(faults, []);
});

test("nbconvert's page has Go's highlighting, and both widgets work", async (t) => {
  const page = await inChromium(t, "a.html");
  assert.equal(await page.locator(".highlight .kd").first().innerText(), "var"); // Python has no such keyword.
  await assertPivotsWork(widget(page, 0));
  await assertSliderWorks(widget(page, 1), { live: false });
});

test("a large tree fits a laptop's screen, and ends in a line that runs", async (t) => {
  const page = await inChromium(t, "site/a.html", { viewport: { width: 1366, height: 768 } }), tree = widget(page, 2);
  await says(tree, "too many choices");
  await press(tree, /^\(/);
  await shoot(tree, "large-tree");
  const { height } = await tree.boundingBox();
  assert.ok(height < 600, `${height} pixels`);
  let choices = 1;
  for (; await tree.locator("pre").count() === 0; choices++) await press(tree, /^\(/);
  await shoot(tree, "large-tree-line");
  const line = await tree.locator("pre").innerText();
  writeNotebook(path.join(dir, "on.ipynb"), [`p = ${LARGE_PROBLEM}`, line]);
  run("tropical", ["run", "--html", "on", "on.ipynb"], { cwd: dir });
  await page.goto(address("on/on.html"));
  await says(widget(page, 0), `Step ${choices}: minimize`);
});

test("on a phone, a slider and a player leave their pictures scrolled as they were", async (t) => {
  const page = await inChromium(t, "site/a.html", { viewport: { width: 390, height: 800 } });
  for (const [part, position] of [[widget(page, 1), "9"], [page.locator(".tropical-player"), "1"]]) {
    const picture = part.locator(".tn-picture:visible").first(), slider = part.getByRole("slider");
    await slider.waitFor();
    await picture.evaluate((box) => { box.scrollLeft = 150; });
    await slider.fill(position);
    await assertLive(picture);
    assert.equal(await picture.evaluate((box) => box.scrollLeft), 150);
  }
  await shoot(widget(page, 1), "phone-slider");
});

test("a formula can neither run a script nor cover the page", async (t) => {
  const source = String.raw`\\(\href{javascript:alert(1)}{x}\\) $\href{https://example.org/}{y} \style{position:fixed}{z}$`;
  const cells = [{ cell_type: "markdown", metadata: {}, source }];
  fs.writeFileSync(path.join(dir, "f.ipynb"), JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 4 }));
  run("tropical", ["run", "--html", "f", "f.ipynb"], { cwd: dir });
  const page = await inChromium(t, "f/f.html");
  await page.locator("mjx-container").nth(1).waitFor();
  const markup = await page.locator("main").innerHTML();
  assert.match(markup, /href="https:\/\/example\.org/);
  assert.doesNotMatch(markup, /javascript:|position: ?fixed/);
});

test("without scripts, the widgets show their first states", async (t) => {
  const page = await inChromium(t, "site/a.html", { javaScriptEnabled: false });
  await says(widget(page, 0), "Choose a pivot: (1, 1) x1 = h + 1;");
  assert.equal(await page.locator(".tropical-widget :is(button, input)").count(), 0);
});
