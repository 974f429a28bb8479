// What is left without a kernel: exports, the report, and JupyterLab's renderer on saved outputs.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import {
  MARKUP_NAMES, MARKUP_PROBLEM, assertImage, assertLive, assertNamesAreText, assertPlayerSteps, cellIndex, launch, run, scratch, shoot, watchedPage, writeNotebook,
} from "./support.js";

const dir = scratch(), inDir = (name) => path.join(dir, name);
const htmlOf = (cell) => cell.outputs.map((output) => [output.data?.["text/html"] ?? []].flat().join(""));
const cellsOf = (name) => JSON.parse(fs.readFileSync(inDir(name), "utf8")).cells;
let browser;

before(async () => {
  writeNotebook(inDir("saved.ipynb"));
  run("tropical", ["run", "--html", "site", "saved.ipynb"], { cwd: dir });
  run("tropical", ["run", "saved.ipynb"], { cwd: dir });
  browser = await launch();
});
after(() => browser?.close());

// Opens a file that may load nothing but what lies under the given prefix.
async function visit(t, name, prefix = name, options = {}) {
  const { page, faults } = await watchedPage(browser, [pathToFileURL(inDir(prefix)).href], options);
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(pathToFileURL(inDir(name)).href);
  return page;
}

const pictureNamed = (page, alt) => page.locator(".tropical-picture", { has: page.getByAltText(alt) }).first();

function assertFirstStates(cells) {
  assert.match(htmlOf(cells[cellIndex("pivot")]).join(""), /The optimum is 2.*\(1, 1\) x1 = h &#43; 1/s);
  assert.match(htmlOf(cells[cellIndex("slider")]).join(""), /d\[2\] = −1.*The minimum is −2/s);
}

test("with no browser, the widgets show their first state and return", () => {
  assertFirstStates(cellsOf("saved.ipynb"));
  run("tropical", ["run", "--check", "saved.ipynb"], { cwd: dir });
  run("jupyter", ["nbconvert", "--to", "notebook", "--execute", "--output", "plain.ipynb", "saved.ipynb"], { cwd: dir });
  assertFirstStates(cellsOf("plain.ipynb"));
  for (const name of ["saved.ipynb", "plain.ipynb"]) assert.ok(fs.statSync(inDir(name)).size < 1_000_000, name);
});

test("the exported site is live, and asks for nothing outside itself", async (t) => {
  const page = await visit(t, "site/saved.html", "site/");
  for (const picture of await page.locator(".tropical-picture:visible").all()) await assertLive(picture);
  await assertNamesAreText(pictureNamed(page, /^The graph/));
  await assertPlayerSteps(page.locator(".tropical-player").last(), { live: true });
});

const PROSE = `# A title with $x_1$
The <title> element, <script>alert(1)</script> and <img src="data:," onerror=alert(1)>.
See [the case](#The-case-$x_1-\\le-2$).

| ${"a_long_heading | ".repeat(9)}
|${"-|".repeat(9)}
| ${"1 | ".repeat(9)}

## The case $x_1 \\le 2$`;

// Exports a notebook of prose, a run with its folds, a player and a wide matrix.
function exportForReferee() {
  if (fs.existsSync(inDir("referee"))) return;
  const code = (source) => ({ cell_type: "code", execution_count: null, metadata: {}, outputs: [], source });
  const cells = [{ cell_type: "markdown", metadata: {}, source: PROSE }, code(`%%
run := subst.Start(tropical.MustParse("minimize x2; x2 >= x1; max(x1, x2 + 1) >= -1")).Finish()
// ${"a long comment ".repeat(9)}
wide, _ := tropical.Must(tropical.Generator{Rows: 2, Vars: 15, Range: 900000}.Problem()).Sides()
kernel.Show(run, plots.Player(run), wide)`)];
  fs.writeFileSync(inDir("referee.ipynb"), JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 4 }));
  run("tropical", ["run", "--html", "referee", "referee.ipynb"], { cwd: dir });
}

test("the site has contents, links to headings with formulas, harmless prose and a switch for the code", async (t) => {
  exportForReferee();
  const page = await visit(t, "referee/referee.html", "referee/");
  await page.getByText("The <title> element").waitFor();
  await page.locator("nav.contents mjx-container").waitFor();
  for (const link of [page.locator("nav.contents a"), page.getByRole("link", { name: "the case", exact: true })]) {
    await page.evaluate(() => { location.hash = ""; });
    await link.click();
    assert.equal(await page.locator("h2:target").count(), 1);
  }
  await page.getByLabel("Hide the code").check();
  assert.equal(await page.locator("pre.code:visible").count(), 0);
  assert.ok(await page.getByText("They disagree").first().isVisible());
});

test("the site prints with its folds open and nothing clipped", async (t) => {
  exportForReferee();
  const page = await visit(t, "referee/referee.html", "referee/");
  await page.pdf({ path: inDir("printed.pdf"), format: "A4", margin: { left: "15mm", right: "15mm" } });
  const text = run("pdftotext", [inDir("printed.pdf"), "-"]);
  const count = (phrase) => text.split(phrase).length - 1;
  const lastEntry = await page.locator(".tn-matrix").last().locator("tr:last-child td").last().innerText();
  assert.deepEqual([count("Step 2: minimize"), count("differs from the identity"), count("Hide the code")], [2, 4, 0]);
  assert.deepEqual([count("a_long_heading"), count("comment"), count(lastEntry) > 0], [9, 9, true]);
  assert.equal(await page.locator("main details[open] > summary:visible").count(), 0);
});

test("the site is legible at 390 pixels", async (t) => {
  exportForReferee();
  const page = await visit(t, "referee/referee.html", "referee/", { viewport: { width: 390, height: 800 } });
  const picture = page.locator(".tropical-picture:visible").first();
  await assertLive(picture);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  assert.ok((await picture.locator("svg text").last().boundingBox()).height >= 10);
  await shoot(page, "site-phone", { fullPage: true });
});

test("nbconvert's own export shows the images, and its player steps", async (t) => {
  run("jupyter", ["nbconvert", "--to", "html", "--template", "basic", "saved.ipynb"], { cwd: dir });
  fs.writeFileSync(inDir("basic.html"), `<!DOCTYPE html><meta charset="utf-8">${fs.readFileSync(inDir("saved.html"), "utf8")}`);
  const page = await visit(t, "basic.html");
  await assertImage(pictureNamed(page, /^The feasible set/).locator("img"));
  await assertPlayerSteps(page.locator(".tropical-player").last(), { live: false });
});

test("the report is one live page, with or without scripts, light or dark", async (t) => {
  run("tropical", ["report", "-", "-o", inDir("report.html")], { input: "minimize x2 \n x2 >= x1 \n max(x1, x2 + 1) >= -1" });
  const page = await visit(t, "report.html", "report.html", { colorScheme: "dark" });
  for (const alt of [/^The feasible set/, /^Substitution chart/, /^Dependency graph/, /^Interval hierarchy/]) await assertLive(pictureNamed(page, alt));
  await shoot(page, "report-dark", { fullPage: true });
  await assertPlayerSteps(page.locator(".tropical-player"), { live: true });
  const still = await visit(t, "report.html", "report.html", { javaScriptEnabled: false });
  assert.equal(await still.locator("img:visible").count(), 4);
  await shoot(still, "report-still", { fullPage: true });
});

test("the report of each of the paper's examples is under 1.5 MB", () => {
  const cases = fs.readFileSync("../../../tropical/testdata/cases/named.jsonl",
    "utf8").trim().split("\n").map(JSON.parse).filter(({ name }) => name.startsWith("paper"));
  assert.equal(cases.length, 5);
  for (const { name, problem } of cases) {
    const page = run("tropical", ["report", "-", "-o", "-"], { input: JSON.stringify(problem) });
    assert.ok(page.includes("startCharts") && !page.includes("Left out") && Buffer.byteLength(page) < 1_500_000, `${name}: ${Buffer.byteLength(page)} bytes`);
  }
});

test("names are text in a report", async (t) => {
  run("tropical", ["report", "-", "-o", inDir("names.html")], { input: MARKUP_PROBLEM });
  const page = await visit(t, "names.html");
  await assertNamesAreText(pictureNamed(page, /^Dependency graph/));
  for (const name of MARKUP_NAMES) assert.ok((await page.locator("#part0").innerText()).includes(name), name);
});

// Renders outputs with JupyterLab's own renderer and sanitizer.
const LAB = `
import { MimeModel, RenderMimeRegistry, standardRendererFactories } from "@jupyterlab/rendermime";
import { Widget } from "@lumino/widgets";
const registry = new RenderMimeRegistry({ initialFactories: standardRendererFactories });
window.renderOutput = async (html, trusted) => {
  const renderer = registry.createRenderer("text/html");
  await renderer.renderModel(new MimeModel({ data: { "text/html": html }, trusted }));
  Widget.attach(renderer, document.body);
};`;

async function inLab(t, trusted) {
  const loader = { ".svg": "text" };
  const [bundle] = buildSync({ stdin: { contents: LAB, resolveDir: process.cwd() }, bundle: true, write: false, loader, logLevel: "error" }).outputFiles;
  const style = fs.readFileSync("node_modules/@jupyterlab/rendermime/style/base.css", "utf8");
  fs.writeFileSync(inDir("lab.html"), `<!DOCTYPE html><meta charset="utf-8"><style>${style}</style><body>`);
  const page = await visit(t, "lab.html");
  await page.addScriptTag({ content: bundle.text });
  const { script } = JSON.parse(run("go", ["run", "./gallery"]));
  for (const html of [script, ...cellsOf("saved.ipynb").flatMap(htmlOf)]) await page.evaluate((args) => renderOutput(...args), [html, trusted]);
  await shoot(page, `lab-${trusted ? "trusted" : "untrusted"}`, { fullPage: true });
  return page;
}

test("JupyterLab's renderer, trusted: the pictures are live and the player steps", async (t) => {
  const page = await inLab(t, true);
  for (const picture of await page.locator(".tropical-picture:visible").all()) await assertLive(picture);
  await assertNamesAreText(pictureNamed(page, /^The graph/));
  await assertPlayerSteps(page.locator(".tropical-player").last(), { live: true });
});

test("JupyterLab's renderer, untrusted: the images show, and no script does", async (t) => {
  const page = await inLab(t, false);
  assert.equal(await page.locator(".jp-RenderedHTML script").count(), 0);
  const images = await page.locator("img:visible").all();
  assert.equal(images.length, 9);
  for (const image of images) await assertImage(image);
  const text = await page.locator("body").innerText();
  assert.doesNotMatch(text, /dataZoom|tropicalCharts|startPlayer/);
  for (const name of MARKUP_NAMES) assert.ok(text.includes(name), name);
  await page.locator("summary", { hasText: "Step 2: the run ends" }).last().click();
  await page.getByText("They disagree").last().waitFor();
});
