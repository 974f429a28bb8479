// A live Notebook server. It runs under a base URL, as JupyterHub's servers do.
// The tests share one notebook and one kernel, and run in order.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { after, afterEach, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import {
  MARKUP_NAMES, assertImage, assertLive, assertNamesAreText, assertPlayerSteps, cellIndex, launch, scratch, shoot, watchedPage, writeNotebook,
} from "./support.js";

const dir = scratch(), file = path.join(dir, "live.ipynb"), token = randomUUID();
let server, base, browser, page, faults;

async function freePort() {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  probe.close();
  return port;
}

async function startServer() {
  const port = await freePort();
  base = `http://127.0.0.1:${port}/user/one/`;
  const options = ["--no-browser", "--ip=127.0.0.1", `--port=${port}`, "--port-retries=0", "--NotebookApp.base_url=/user/one/"];
  if (process.getuid() === 0) options.push("--allow-root");
  server = spawn("jupyter", ["notebook", ...options], { cwd: dir, env: { ...process.env, JUPYTER_TOKEN: token }, stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  server.stderr.on("data", (text) => { log += text; });
  for (let tries = 0; !await fetch(`${base}api`).then((reply) => reply.ok, () => false); tries++) {
    assert.ok(tries < 300 && server.exitCode === null, `Jupyter did not start:\n${log}`);
    await sleep(300);
  }
}

async function open(name = "live.ipynb") {
  await page.goto(`${base}notebooks/${name}?token=${token}`);
  await page.waitForFunction(() => window.Jupyter?.notebook?._fully_loaded && Jupyter.notebook.kernel?.info_reply?.status);
}

before(async () => {
  writeNotebook(file);
  await startServer();
  browser = await launch();
  ({ page, faults } = await watchedPage(browser, [base]));
  await open();
});
afterEach(() => assert.deepEqual(faults.splice(0), []));
after(async () => {
  await browser?.close();
  if (server?.kill()) await once(server, "exit");
});

const cell = (name) => page.locator(".code_cell").nth(cellIndex(name));
const ended = (name) => page.waitForFunction((i) => Number.isInteger(Jupyter.notebook.get_cell(i).input_prompt_number), cellIndex(name));
const clear = (name) => page.evaluate((i) => Jupyter.notebook.get_cell(i).clear_output(), cellIndex(name));
const press = (name, button) => cell(name).getByRole("button", { name: button, disabled: false }).first().click();

async function says(name, text) {
  const output = cell(name).locator(".output");
  await output.getByText(text).first().waitFor().catch(async () => assert.fail(`"${text}" is not in:\n${await output.innerText()}`));
}

async function start(name) {
  await page.evaluate((i) => Jupyter.notebook.get_cell(i).execute(), cellIndex(name));
}

async function execute(name) {
  await start(name);
  await ended(name);
  assert.deepEqual(await cell(name).locator(".output_error, .output_stderr").allInnerTexts(), []);
}

test("the pictures draw, and names stay text", async () => {
  await execute("pictures");
  const pictures = await cell("pictures").locator(".tropical-picture").all();
  assert.equal(pictures.length, 4);
  for (const picture of pictures) await assertLive(picture);
  await execute("names");
  await assertNamesAreText(cell("names").locator(".tropical-picture").first());
  await shoot(page, "notebook");
});

test("the player steps", async () => {
  await execute("player");
  await assertPlayerSteps(cell("player").locator(".tropical-player"), { live: true });
  await shoot(cell("player"), "player");
});

test("a click chooses a pivot, Back takes it back, and Done ends the cell", async () => {
  await start("pivot");
  await says("pivot", "The optimum is 2.");
  await press("pivot", "(1, 1)");
  await says("pivot", "That pivot lost the optimum: it was 2, and is now infeasible");
  await says("pivot", "Step 1: minimize");
  await shoot(cell("pivot"), "pivot");
  await press("pivot", "Back");
  await press("pivot", "(2, 1)");
  await says("pivot", "The optimum survived");
  await press("pivot", "(3, 2)");
  await says("pivot", "They agree");
  await assertLive(cell("pivot").locator(".tropical-picture").last());
  await press("pivot", "Done");
  await ended("pivot");
  await says("pivot", "Finished.");
  await says("pivot", "They agree");
});

test("the slider redraws the feasible set", async () => {
  await start("slider");
  const slider = cell("slider").locator("input[type=range]:enabled");
  await cell("slider").locator("svg").getByText("The minimum is −2.").waitFor();
  for (const position of ["5", "6", "7", "8", "11"]) await slider.fill(position);
  await says("slider", "With d[2] = 2.5");
  await cell("slider").locator("svg").getByText("The minimum is 1.5.").waitFor();
  await shoot(cell("slider"), "slider");
  await press("slider", "Done");
  await ended("slider");
});

test("names are text on a widget's buttons, and Interrupt ends it", async () => {
  await start("oddPivot");
  await cell("oddPivot").getByRole("button", { name: "Done" }).waitFor();
  const buttons = (await cell("oddPivot").locator("button").allInnerTexts()).join(" ");
  for (const name of MARKUP_NAMES) assert.ok(buttons.includes(name), buttons);
  await page.evaluate(() => Jupyter.notebook.kernel.interrupt());
  await ended("oddPivot");
  await says("oddPivot", "Interrupted.");
});

test("a saved notebook holds no library, and its pictures show when it is reopened", async () => {
  await page.evaluate(() => Jupyter.notebook.save_notebook());
  const saved = fs.readFileSync(file, "utf8");
  assert.ok(saved.length < 400_000 && saved.includes("data:image/svg+xml") && !saved.includes("startCharts"), `${saved.length} bytes`);
  await open();
  for (const image of await cell("pictures").locator("img").all()) await assertImage(image);
  assert.equal(await page.locator(".tropical-picture[data-live]").count(), 0);
  await assertPlayerSteps(cell("player").locator(".tropical-player"), { live: false });
});

test("any cell with a picture makes the others live, and they stay so when it is cleared", async () => {
  await execute("player");
  await clear("player");
  await assertLive(cell("pictures").locator(".tropical-picture").first());
  await assertNamesAreText(cell("names").locator(".tropical-picture").first());
});

test("a widget works after a reload, and ends when its output is cleared", async () => {
  await start("pivot");
  await press("pivot", "(2, 1)");
  await says("pivot", "The optimum survived");
  await clear("pivot");
  await ended("pivot");
});

test("a widget ends when its page is reloaded; one that cannot reach the page says so, and returns", async () => {
  await page.evaluate(() => Jupyter.notebook.save_notebook());
  // GoNB's socket, which unlike Jupyter's own has no query, is sent to a path that the server refuses.
  await page.addInitScript(() => {
    window.WebSocket = new Proxy(WebSocket, { construct: (Socket, [url]) => new Socket(url.replace(/channels$/, "refused")) });
  });
  await start("pivot");
  await cell("pivot").getByRole("button", { name: "Done" }).waitFor();
  await open(); // which waits for the kernel, and so for the widget that lost its page
  await execute("slider");
  await says("slider", "The page did not answer");
  await assertImage(cell("slider").locator("img"));
  // GoNB's script leaves the failure of its connection unhandled.
  faults.splice(0, Infinity, ...faults.filter((fault) => !fault.includes("connection closed")));
});

test("an untrusted notebook shows its pictures, and the player's steps open on a click", async () => {
  const notebook = JSON.parse(fs.readFileSync(file, "utf8"));
  notebook.cells[0].source = "// changed, so the signature no longer holds";
  fs.writeFileSync(path.join(dir, "untrusted.ipynb"), JSON.stringify(notebook));
  await open("untrusted.ipynb");
  assert.equal(await page.locator(".output script").count(), 0);
  const images = await cell("pictures").locator("img").all();
  assert.equal(images.length, 4);
  for (const image of images) await assertImage(image);
  assert.doesNotMatch(await cell("pictures").locator(".output").innerText(), /dataZoom|tropicalCharts/);
  const second = cell("names").locator("summary", { hasText: /^Step 1/ });
  await second.click();
  await cell("names").getByText("Step 1: minimize").waitFor();
  await shoot(page, "untrusted");
});
