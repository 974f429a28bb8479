// What the browser tests share: Chromium, a watch on each page, and a notebook.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";

// How long a test waits for a page, in milliseconds.
export const PATIENCE = Number(process.env.PATIENCE ?? 120_000);

export const MARKUP_NAMES = ["</script>", "__f__1__f__", "<img src=x onerror=alert(1)>"];

export function run(command, args, options = {}) {
  return execFileSync(command, args, { encoding: "utf8", maxBuffer: 1 << 26, timeout: 300_000, stdio: "pipe", ...options });
}

export function scratch() {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), "tropical-browser-"));
  process.on("exit", () => fs.rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export function launch() {
  const executablePath = process.env.CHROMIUM ?? run("sh", ["-c", "command -v chromium || command -v chromium-browser"]).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

// Opens a page that records, and blocks, every request that does not start with one of the allowed prefixes.
export async function watchedPage(browser, allowed = [], options = {}) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 900 }, ...options });
  page.setDefaultTimeout(PATIENCE);
  const faults = [];
  const isAllowed = (url) => ["data:", ...allowed].some((prefix) => url.replace(/^ws/, "http").startsWith(prefix));
  await page.route((url) => !isAllowed(url.href), (route) => {
    faults.push(`request for ${route.request().url()}`);
    return route.abort();
  });
  page.on("websocket", (socket) => isAllowed(socket.url()) || faults.push(`socket to ${socket.url()}`));
  page.on("pageerror", (error) => faults.push(`error: ${error.stack}`));
  page.on("console", (message) => /^tropical:|Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on("dialog", (dialog) => {
    if (dialog.type() !== "beforeunload") faults.push(`dialog: ${dialog.message()}`);
    return dialog.accept();
  });
  return { page, faults };
}

export async function shoot(target, name, options = {}) {
  if (process.env.SHOTS) await target.screenshot({ path: path.join(process.env.SHOTS, `${name}.png`), ...options });
}

// Waits until a picture's live form has drawn some text and some shapes.
export async function assertLive(picture) {
  await picture.locator("svg text").first().waitFor();
  assert.ok(await picture.locator("svg path").count() > 2);
}

// Checks that a picture's image has loaded, takes up room, has alt text, and is not one flat colour.
export async function assertImage(image) {
  const seen = await image.evaluate(async (img) => {
    await img.decode();
    const canvas = new OffscreenCanvas(img.naturalWidth, img.naturalHeight).getContext("2d");
    canvas.drawImage(img, 0, 0);
    const colours = new Set(new Uint32Array(canvas.getImageData(0, 0, img.naturalWidth, img.naturalHeight).data.buffer)).size;
    const box = img.getBoundingClientRect();
    return { colours, width: box.width, squash: box.height / box.width / (img.naturalHeight / img.naturalWidth), alt: img.alt };
  });
  assert.ok(seen.colours > 20 && seen.width > 300 && Math.abs(seen.squash - 1) < 0.02 && seen.alt.length > 30, JSON.stringify(seen));
}

// Points at a text of a live picture, and returns the tooltip.
export async function tooltipOver(picture, text) {
  const label = picture.locator("svg text").filter({ hasText: text }).first();
  await label.scrollIntoViewIfNeeded();
  await label.hover({ force: true });
  const tip = picture.locator(".tropical-tip");
  await tip.waitFor();
  return tip;
}

// Checks that the names of the markup problem are text in the matrix's graph and in its tooltips.
export async function assertNamesAreText(picture) {
  for (const name of MARKUP_NAMES) {
    const tip = await tooltipOver(picture, name.slice(0, 8));
    await tip.filter({ hasText: name }).waitFor();
    assert.equal(await tip.locator("*").count(), 0);
  }
}

export async function assertPlayerSteps(player, { live }) {
  await player.scrollIntoViewIfNeeded(); // JupyterLab lays out only the cells that are in view.
  const title = player.getByRole("status");
  const shown = () => player.locator(":scope > details:visible").innerText();
  assert.match(await title.textContent(), /^Step 0: x1 = h − 1 \(loses the optimum\)/);
  await player.getByRole("button", { name: "Next" }).click();
  assert.match(await title.textContent(), /^Step 1: x2 = h − 1$/);
  assert.match(await shown(), /Step 1: minimize/);
  assert.doesNotMatch(await shown(), /Step 0: minimize/);
  const picture = player.locator(".tropical-picture:visible");
  await (live ? assertLive(picture) : assertImage(picture.locator("img")));
  await player.getByRole("slider").fill("2");
  assert.match(await shown(), /They disagree/);
  await player.getByRole("button", { name: "Previous" }).click();
  assert.match(await title.textContent(), /^Step 1/);
}

export const MARKUP_PROBLEM = JSON.stringify({
  sense: "min", names: MARKUP_NAMES, cost: [0, 1, 0], A: [[0, 1, 0], ["-inf", 0, 2]], C: [["-inf", "-inf", 1], [1, 1, "-inf"]], d: [1, 2],
});

// The cells of the test notebook, in order.
export const CELLS = {
  pictures: `var p = tropical.MustParse("minimize x2 \\n x2 >= x1 \\n max(x1, x2 + 1) >= -1")
var run = subst.Start(p).Finish()
var odd = tropical.MustParse(\`${MARKUP_PROBLEM}\`)
%%
kernel.Show(plots.FeasibleSet(p, run), plots.IntervalHierarchy(subst.Start(p)), plots.SubstitutionChart(run), plots.DependencyGraph(run))`,
  names: `%%
a := tropical.Must(tropical.MustMatrix("[0 1 .; . . 2; 3 . .]").WithLabels(odd.Names(), odd.Names()))
kernel.Show(plots.MatrixGraph(a), plots.HeatMap(a), plots.Player(subst.Start(odd).Finish()))`,
  player: "%%\nkernel.Show(plots.Player(run))",
  pivot: `%%
kernel.ChoosePivot(subst.Start(tropical.MustParse("minimize x1 \\n x1 >= 1 \\n x1 >= x2 \\n x2 >= max(x1 - 1, 2)")))`,
  slider: `%%\nkernel.SlideCoefficient(p, "d[2]", -3, 3, 0.5)`,
  oddPivot: "%%\nkernel.ChoosePivot(subst.Start(odd))",
};

export const cellIndex = (name) => Object.keys(CELLS).indexOf(name);

export function writeNotebook(file, sources = Object.values(CELLS)) {
  const cells = sources.map((source) => ({ cell_type: "code", execution_count: null, metadata: {}, outputs: [], source }));
  const kernelspec = { name: "tropical", display_name: "Go (tropical)", language: "go" };
  fs.writeFileSync(file, JSON.stringify({ cells, metadata: { kernelspec }, nbformat: 4, nbformat_minor: 4 }));
}
