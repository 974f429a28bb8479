// JupyterLab 4 and Notebook 7, as `tropical notebook` serves them, driven through their menus and keys.
// The tests of one front end share a notebook and its kernel, and run in order.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, afterEach, before, describe, test } from "node:test";
import { BASE_PATH, eventually, startServer } from "./server.js";
import {
  CELLS, MARKUP_NAMES, assertImage, assertLive, assertNamesAreText, assertPlayerSteps, cellIndex, launch, run, scratch,
  shoot, watchedPage, writeNotebook,
} from "./support.js";
import { assertFirstStatesOnly, assertPivotsWork, assertSliderWorks, press, says } from "./widgets.js";

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const dir = scratch();
let server, browser;

before(async () => {
  server = await startServer("tropical", [
    "notebook", dir, "--", `--ServerApp.base_url=${BASE_PATH}`,
    // With these three, JupyterLab asks nothing of the network.
    "--LabApp.news_url=None", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
  ], dir);
  browser = await launch();
});
after(async () => {
  await browser?.close();
  await server?.stop();
});

// The notebook that shows in a page.
class Notebook {
  constructor(page) {
    this.page = page;
    // From JupyterLab 4.7 on, a tab in the background keeps its size, and only its content is hidden.
    this.panel = page.locator('.jp-NotebookPanel:visible:not([style*="content-visibility: hidden"])');
    this.cells = this.panel.locator(".jp-CodeCell");
  }

  cell = (name) => this.cells.nth(cellIndex(name));
  output = (name) => this.cell(name).locator(".jp-OutputArea");
  widget = (name) => this.cell(name).locator(".tropical-widget");
  reaches = (state) => this.panel.locator(`.jp-Notebook-ExecutionIndicator[data-status=${state}]`).waitFor();
  ended = (cell) => cell.locator(".jp-InputPrompt", { hasText: /\d/ }).waitFor();

  // The indicator shows idle before there is a kernel, too.
  async ready() {
    await this.page.locator(".jp-KernelName, .jp-Toolbar-kernelName").getByText("Go (tropical)")
      .filter({ visible: true }).last().waitFor();
    await this.reaches("idle");
  }

  async menu(top, ...items) {
    await this.page.locator(".lm-MenuBar-itemLabel").getByText(top, { exact: true }).click();
    for (const item of items) await this.page.locator(".lm-Menu-itemLabel").getByText(item, { exact: true }).click();
  }

  async runAll() {
    await this.menu("Run", "Run All Cells");
    await this.ended(this.cells.last());
    assert.deepEqual(await this.panel.locator('[data-mime-type$="jupyter.stderr"]').allInnerTexts(), []);
  }

  // Replaces the text of the last cell, and returns that cell.
  async type(code) {
    const cell = this.cells.last();
    await cell.locator(".cm-content").click();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(code);
    return cell;
  }

  async enter(code) {
    const cell = await this.type(code);
    await this.page.keyboard.press("Control+Enter");
    return cell.locator(".jp-OutputArea");
  }
}

// The contrast of an element's text with the ground of the notebook, as WCAG defines it.
function contrast(element) {
  const luminance = (colour) => colour.match(/[\d.]+/g).slice(0, 3).map((value) => value / 255)
    .map((value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4)
    .reduce((sum, value, k) => sum + value * [0.2126, 0.7152, 0.0722][k], 0.05);
  const text = luminance(getComputedStyle(element).color);
  const ground = luminance(getComputedStyle(element.closest(".jp-Notebook")).backgroundColor);
  return Math.max(text / ground, ground / text);
}

test("tropical notebook opens JupyterLab on start-here, and offers the kernel first, with its logo", async (t) => {
  const { page, faults } = await watchedPage(browser, [server.base], LAPTOP);
  t.after(() => page.close());
  await page.goto(server.address(""));
  const notebook = new Notebook(page);
  await page.locator(".lm-TabBar-tab.jp-mod-current", { hasText: "start-here.ipynb" }).waitFor();
  await notebook.ready();
  await says(page.locator("#jp-main-statusbar"), "Go (tropical) | Idle");
  await shoot(page, "lab-start");
  await notebook.menu("File", "New Launcher");
  const card = page.locator(".jp-LauncherCard:visible").first();
  assert.equal(await card.innerText(), "Go (tropical)");
  assert.equal(await card.locator("img").evaluate((logo) => logo.decode().then(() => logo.naturalWidth)), 64);
  await shoot(page, "lab-launcher");
  assert.deepEqual(faults, []);
});

// Notebook 7's own code throws these two errors as a page loads.
const NOTEBOOK7_FAULT = /(\(reading 'schema'\)|'filebrowser:open-path' not registered\.)\n.*\/static\/notebook\//;

const FRONT_ENDS = [
  { title: "JupyterLab 4", name: "lab", route: "lab/workspaces/tests/tree/" },
  { title: "Notebook 7", name: "notebook7", route: "notebooks/" },
];

for (const { title, name, route } of FRONT_ENDS) describe(title, () => {
  const file = `${name}.ipynb`, pages = [];
  let notebook;

  async function open(notebookFile) {
    const watched = await watchedPage(browser, [server.base], LAPTOP);
    pages.push(watched);
    await watched.page.goto(server.address(`${route}${notebookFile}?reset`));
    const opened = new Notebook(watched.page);
    await opened.ready();
    return opened;
  }

  // JupyterLab has all its notebooks in one page, and Notebook 7 has a page for each.
  async function openBeside(notebookFile) {
    if (name !== "lab") return { other: await open(notebookFile), turnTo: async () => {} };
    const { page } = notebook;
    const tabs = page.locator(".lm-DockPanel-tabBar .lm-TabBar-tabLabel");
    const tab = (tabFile) => tabs.getByText(tabFile, { exact: true });
    await page.locator(".jp-DirListing-itemText").getByText(notebookFile, { exact: true }).dblclick();
    const turnTo = async (tabFile) => {
      await tab(tabFile).click();
      await page.locator(".lm-TabBar-tab.jp-mod-current").getByText(tabFile, { exact: true }).waitFor();
      await eventually("one notebook shows", async () => await notebook.panel.count() === 1);
    };
    await turnTo(notebookFile);
    await notebook.ready();
    return { other: notebook, turnTo };
  }

  before(async () => {
    writeNotebook(path.join(dir, file), [...Object.values(CELLS), '%%\nfmt.Println("the end")']);
    writeNotebook(path.join(dir, `second-${file}`), [CELLS.pivot, `${CELLS.pictures.split("\n")[0]}\n${CELLS.slider}`]);
    notebook = await open(file);
  });
  afterEach(async (t) => {
    if (!t.passed) await shoot(notebook.page, `${name}-failed-${t.name.replaceAll(/\W+/g, "-")}`);
    const seen = pages.flatMap(({ faults }) => faults.splice(0));
    assert.deepEqual(seen.filter((fault) => !NOTEBOOK7_FAULT.test(fault)), []);
  });
  after(() => Promise.all(pages.map(({ page }) => page.close())));

  test("Run All goes past the widgets to the end", async () => {
    await notebook.runAll();
    await says(notebook.cells.last().locator(".jp-OutputArea"), "the end");
    await notebook.reaches("idle");
  });

  test("the pictures draw, the player steps, and names stay text", async () => {
    const pictures = await notebook.cell("pictures").locator(".tropical-picture").all();
    assert.equal(pictures.length, 4);
    for (const picture of pictures) {
      await picture.scrollIntoViewIfNeeded();
      await assertLive(picture);
    }
    await shoot(notebook.page, `${name}-pictures`);
    await notebook.cell("names").locator(".tropical-picture").first().scrollIntoViewIfNeeded();
    await assertNamesAreText(notebook.cell("names").locator(".tropical-picture").first());
    await assertPlayerSteps(notebook.cell("player").locator(".tropical-player"), { live: true });
    await notebook.cell("oddPivot").scrollIntoViewIfNeeded();
    const buttons = (await notebook.widget("oddPivot").locator("button").allTextContents()).join(" ");
    for (const odd of MARKUP_NAMES) assert.ok(buttons.includes(odd), buttons);
  });

  test("both widgets work in two open notebooks, and each keeps its own state", async () => {
    await press(notebook.widget("pivot"), "(2, 1)");
    await shoot(notebook.page, `${name}-pivot`);
    const { other, turnTo } = await openBeside(`second-${file}`);
    await other.runAll();
    await assertPivotsWork(other.cells.first().locator(".tropical-widget"));
    await assertSliderWorks(other.cells.last().locator(".tropical-widget"), { live: true });
    await shoot(other.page, `${name}-slider`);
    await turnTo(file);
    await says(notebook.widget("pivot"), "You chose (2, 1)");
    await press(notebook.widget("pivot"), "Back");
    await assertPivotsWork(notebook.widget("pivot"));
    await assertSliderWorks(notebook.widget("slider"), { live: true });
  });

  test("the dark theme leaves text and buttons legible", async () => {
    await notebook.menu("Settings", "Theme", "JupyterLab Dark");
    await notebook.page.locator("body[data-jp-theme-light=false]").waitFor({ state: "attached" });
    await notebook.page.locator("#jupyterlab-splash").waitFor({ state: "detached" });
    const pivot = notebook.widget("pivot");
    await pivot.scrollIntoViewIfNeeded();
    for (const part of await pivot.locator("button, p, td").all()) assert.ok(await part.evaluate(contrast) > 4.5);
    await shoot(notebook.page, `${name}-dark`);
    await notebook.menu("Settings", "Theme", "JupyterLab Light");
    await notebook.page.locator("body[data-jp-theme-light=true]").waitFor({ state: "attached" });
  });

  test("a saved notebook is small, passes its check, and works when it is reopened", async () => {
    await notebook.page.keyboard.press("Control+s");
    const read = () => fs.readFileSync(path.join(dir, file), "utf8");
    await eventually("the notebook is saved", () => read().includes("tropical-widget") && read().endsWith("}\n"));
    assert.ok(read().length < 1_000_000 && !read().includes("Apache Software"), `${read().length} characters`);
    await notebook.page.close();
    notebook = await open(file);
    await assertImage(notebook.cell("pictures").locator("img").first());
    await assertPivotsWork(notebook.widget("pivot"));
    await assertSliderWorks(notebook.widget("slider"), { live: false });
    if (name === "lab") run("tropical", ["run", "--check", file], { cwd: dir });
  });

  test("an untrusted notebook shows the first states, and no dead controls", async () => {
    const saved = JSON.parse(fs.readFileSync(path.join(dir, file), "utf8"));
    saved.cells[0].source = "// changed, so the signature no longer holds";
    fs.writeFileSync(path.join(dir, `untrusted-${file}`), JSON.stringify(saved));
    const untrusted = await open(`untrusted-${file}`);
    await untrusted.cell("pivot").scrollIntoViewIfNeeded();
    await shoot(untrusted.page, `${name}-untrusted`);
    await assertFirstStatesOnly(untrusted.output("pivot"), untrusted.output("slider"));
    await untrusted.page.close();
  });

  test("Tab completes a name, and Shift+Tab explains it", async () => {
    const { page } = notebook, cell = await notebook.type("subst.");
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer-item").getByText("Shrink", { exact: true }).click();
    await cell.locator(".cm-content", { hasText: "subst.Shrink" }).waitFor();
    await page.keyboard.press("Shift+Tab");
    await says(page.locator(".jp-Tooltip"), "down to a minimal one");
    await shoot(page, `${name}-help`);
    await page.keyboard.press("Escape");
  });

  test("Interrupt stops a cell, and kept values stay", async () => {
    await says(await notebook.enter("n = 6 * 7\nn"), "42");
    const output = await notebook.enter('fmt.Println("asleep")\ntime.Sleep(time.Hour)');
    await says(output, "asleep");
    await notebook.reaches("busy");
    await notebook.type("n + 1");
    // The next cell is sent the moment that the error shows. It must not be taken for part of a Run All.
    const shown = notebook.page.waitForFunction((area) => /interrupted/.test(area.textContent), await output.elementHandle());
    await notebook.menu("Kernel", "Interrupt Kernel");
    await shown;
    await notebook.page.keyboard.press("Control+Enter");
    await says(output, "43");
  });

  // JupyterLab is slowest on one long word, and Notebook 7 shows outputs in the same way.
  const loop = name === "lab" ? 'for { fmt.Print("x") }' : "for k := 0; ; k++ { fmt.Println(k) }";
  test("a loop that prints without end leaves the tab usable, and Interrupt stops it", async () => {
    const output = await notebook.enter(loop);
    const note = output.locator("div", { hasText: "output is cut here" }).last();
    await note.scrollIntoViewIfNeeded();
    await notebook.reaches("busy");
    await shoot(notebook.page, `${name}-cut`);
    await notebook.type("// typed while the loop runs");
    await notebook.page.keyboard.press("Control+s");
    await eventually("the notebook is saved", () => fs.readFileSync(path.join(dir, file), "utf8").includes("// typed while"));
    await notebook.menu("Kernel", "Interrupt Kernel");
    await output.getByText("The cell was interrupted.").waitFor();
    await says(await notebook.enter("n + 3"), "45");
  });

  test("Restart forgets the values, and the widgets go on working", async () => {
    await notebook.menu("Kernel", "Restart Kernel…");
    const restarted = notebook.page.waitForResponse(/\/restart/);
    await notebook.page.locator(".jp-Dialog .jp-mod-accept").click();
    await restarted;
    await notebook.reaches("idle");
    await says(await notebook.enter("n + 2"), /undefined|not defined/);
    await says(await notebook.enter("[1 2] ⊗ [30; 40]"), "42");
    await assertPivotsWork(notebook.widget("pivot"));
  });
});
