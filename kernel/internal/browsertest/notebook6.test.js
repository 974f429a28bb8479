// One short pass on Notebook 6, which is what Debian's packages give.
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { BASE_PATH, startServer } from "./server.js";
import {
  CELLS, assertLive, assertPlayerSteps, cellIndex, launch, scratch, shoot, watchedPage, writeNotebook,
} from "./support.js";
import { assertPivotsWork, assertSliderWorks } from "./widgets.js";

test("Notebook 6 runs all cells, and its pictures, player and widgets work", async (t) => {
  const dir = scratch();
  writeNotebook(path.join(dir, "six.ipynb"));
  const command = process.env.NOTEBOOK6 ?? "/usr/bin/jupyter-notebook";
  const options = [`--NotebookApp.base_url=${BASE_PATH}`, ...process.getuid() === 0 ? ["--allow-root"] : []];
  const server = await startServer(command, options, dir);
  t.after(server.stop);
  const browser = await launch();
  t.after(() => browser.close());
  const { page, faults } = await watchedPage(browser, [server.base]);
  await page.goto(server.address("notebooks/six.ipynb"));
  await page.waitForFunction(() => window.Jupyter?.notebook?._fully_loaded && Jupyter.notebook.kernel?.is_connected()
    && Jupyter.notebook.kernel.info_reply?.status);
  assert.match(await page.evaluate(() => Jupyter.version), /^6\./);

  const cell = (name) => page.locator(".code_cell").nth(cellIndex(name));
  await page.evaluate(() => Jupyter.notebook.execute_all_cells());
  await cell(Object.keys(CELLS).at(-1)).locator(".input_prompt", { hasText: /\d/ }).waitFor();
  assert.deepEqual(await page.locator(".output_error, .output_stderr").allInnerTexts(), []);
  await assertLive(cell("pictures").locator(".tropical-picture").first());
  await assertPlayerSteps(cell("player").locator(".tropical-player"), { live: true });
  await assertPivotsWork(cell("pivot").locator(".tropical-widget"));
  await assertSliderWorks(cell("slider").locator(".tropical-widget"), { live: true });
  await shoot(page, "notebook6");
  assert.deepEqual(faults, []);
});
