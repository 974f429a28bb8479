// Every shipped notebook runs in the live site, with the results that are saved in it.
// LIVE_SITE may name a site that "tropical run --html DIR --live notebooks" has written.
// ONLY may be a pattern for the paths of the notebooks to run in Chromium.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { launch, run, scratch, shoot } from "../support.js";
import { launchFirefox, newReader, open, ready, runAll, serve } from "./reader.js";

const notebooks = path.resolve(import.meta.dirname, "../../../../notebooks"), dir = scratch();
const names = fs.readdirSync(notebooks, { recursive: true }).filter((name) => name.endsWith(".ipynb") && !/(^|\/)\./.test(name));
let server;

before(async () => {
  const site = process.env.LIVE_SITE || path.join(dir, "site");
  if (!process.env.LIVE_SITE) run("tropical", ["run", "--check", "--html", site, "--live", notebooks], { timeout: 0 });
  run("go", ["build", "-o", dir, "./compare"], { cwd: import.meta.dirname });
  server = await serve(site);
});
after(() => server?.stop());

async function assertSavedResults(page, name) {
  const fresh = await runAll(page), file = path.join(dir, `${path.basename(name)}`);
  for (const { cell_type: type, source, execution_count: count, outputs, metadata } of fresh.cells) {
    if (type !== "code" || source.trim() === "") continue;
    const error = !metadata.tags?.includes("raises-exception") && outputs.find((output) => output.output_type === "error");
    assert.ok(count && !error, `This cell did not run to its end:\n${source}\n${error?.traceback?.join("\n")}`);
  }
  fs.writeFileSync(file, JSON.stringify(fresh));
  run(path.join(dir, "compare"), [path.join(notebooks, name), file]);
}

// JupyterLab opens one notebook after another in one page, which compiles the kernel only once.
test("Chromium runs every notebook", async (t) => {
  assert.ok(names.length > 20);
  const browser = await launch();
  t.after(() => browser.close());
  const { context, faults } = await newReader(browser, server.base), page = await context.newPage();
  await page.goto(`${server.base}live/lab/index.html`);
  await page.waitForFunction(() => window.jupyterapp?.restored.then(() => true));
  for (const name of names.filter((found) => new RegExp(process.env.ONLY ?? "").test(found))) {
    await t.test(name, { timeout: 1_200_000 }, async () => {
      const panel = await page.evaluateHandle((file) => jupyterapp.commands.execute("docmanager:open", { path: file }), name);
      // JupyterLab may give the focus to the launcher that it opens as the last notebook closes.
      await page.waitForFunction((it) => jupyterapp.shell.currentWidget === it || jupyterapp.shell.activateById(it.id), panel, { polling: 200 });
      await assertSavedResults(await ready(page), name).finally(async () => {
        await shoot(page, `live-${path.basename(name, ".ipynb")}`);
        await panel.evaluate((it) => it.sessionContext.shutdown().then(() => it.dispose()));
      });
    });
  }
  // JupyterLab may go on drawing a notebook that has just been closed, and fail. Only our own scripts are judged here.
  const isJupyterLabs = (fault) => fault.startsWith("error:") && fault.includes("/live/build/") && !/tropicalnb|blob:/.test(fault);
  assert.deepEqual(faults.filter((fault) => !isJupyterLabs(fault)), []);
});

test("Firefox runs the first notebook", { timeout: 600_000 }, async (t) => {
  const browser = await launchFirefox();
  t.after(() => browser.close());
  const { context, faults } = await newReader(browser, server.base), page = await open(context, server.base, "start-here.ipynb");
  assert.match(await page.evaluate(() => navigator.userAgent), /Firefox/);
  await assertSavedResults(page, "start-here.ipynb");
  await shoot(page, "live-firefox");
  assert.deepEqual(faults, []);
});
