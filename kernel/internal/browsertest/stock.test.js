// Pictures, the player and the widgets, in a GoNB that our front has not started.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { BASE_PATH, startServer } from "./server.js";
import { CELLS, assertLive, assertPlayerSteps, launch, scratch, shoot, watchedPage, writeNotebook } from "./support.js";
import { assertPivotsWork, assertSliderWorks } from "./widgets.js";

const dir = scratch(), release = path.resolve(process.env.TROPICAL_ECHARTS, "../..");
const setup = `!*go mod edit -replace "tropicalnb=${release}/module"
import ("tropicalnb/kernel"; "tropicalnb/plots"; "tropicalnb/tropical"; "tropicalnb/tropical/subst")`;
let server, browser;

before(async () => {
  // The test notebook names the kernel tropical, so GoNB takes that name for this server.
  const spec = path.join(dir, "jupyter/kernels/tropical");
  fs.mkdirSync(spec, { recursive: true });
  fs.writeFileSync(path.join(spec, "kernel.json"), JSON.stringify({
    argv: [`${release}/bin/gonb`, "--kernel", "{connection_file}"], display_name: "Go (gonb)", language: "go",
    env: { PATH: `${release}/libexec:${process.env.PATH}` }, // for the real goimports
  }));
  process.env.JUPYTER_PATH = path.join(dir, "jupyter");
  const last = [CELLS.player, CELLS.pivot, CELLS.slider].map((cell) => cell.replace("%%\n", ""));
  writeNotebook(path.join(dir, "stock.ipynb"), [[setup, CELLS.pictures, ...last].join("\n")]);
  server = await startServer("jupyter", ["notebook", "--allow-root", `--ServerApp.base_url=${BASE_PATH}`], dir);
  browser = await launch();
});
after(async () => {
  await browser?.close();
  await server?.stop();
});

test("a stock GoNB shows live pictures, the player and the widgets", async () => {
  const { page, faults } = await watchedPage(browser, [server.base]);
  await page.goto(server.address("notebooks/stock.ipynb"));
  await page.getByText("Go (gonb)").first().waitFor();
  await page.locator(".jp-CodeCell .cm-content").first().click();
  await page.keyboard.press("Control+Enter");
  const widgets = page.locator(".tropical-widget");
  await widgets.nth(1).waitFor();
  await page.locator(".tropical-picture").first().scrollIntoViewIfNeeded();
  await assertLive(page.locator(".tropical-picture").first());
  await shoot(page, "stock-gonb");
  await assertPlayerSteps(page.locator(".tropical-player"), { live: true });
  await assertPivotsWork(widgets.first());
  await assertSliderWorks(widgets.last(), { live: true });
  // Notebook 7's own code throws errors as a page loads.
  assert.deepEqual(faults.filter((fault) => !/^error: .*\n.*\/static\/notebook\//.test(fault)), []);
});
