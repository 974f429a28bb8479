// A reader of a live site, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { firefox } from "playwright-core";
import { PATIENCE, run } from "../support.js";

// Starts "tropical serve", and returns the site's address, which has a path of its own.
export async function serve(site) {
  const server = spawn("tropical", ["serve", "--port", "0", site], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  return { base: /http:\S+/.exec(line)[0], stop: () => server.kill() };
}

export function launchFirefox() {
  const executablePath = process.env.FIREFOX ?? run("sh", ["-c", "command -v firefox-esr || command -v firefox"]).trim();
  return firefox.launch({ channel: "moz-firefox", executablePath });
}

// Returns a browser's profile, with a list of its scripts' errors and of the requests that leave the site.
// Requests are only watched: to intercept them would turn the cache off, and slow each worker.
export async function newReader(browser, base, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1100, height: 900 }, ...options }), faults = [];
  context.setDefaultTimeout(PATIENCE);
  context.on("request", (request) => {
    if (![base, "blob:", "data:"].some((prefix) => request.url().startsWith(prefix))) faults.push(`request for ${request.url()}`);
  });
  context.on("weberror", (event) => faults.push(`error: ${event.error().stack}`));
  context.on("dialog", (dialog) => dialog.accept());
  return { context, faults };
}

// Waits until a page shows a notebook that has its kernel, and returns the page.
export async function ready(page) {
  await page.waitForFunction(() => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle");
  return page;
}

export async function open(context, base, name) {
  const page = await context.newPage();
  await page.goto(`${base}live/notebooks/index.html?path=${encodeURIComponent(name)}`);
  return ready(page);
}

// Runs some code beside the notebook's cells. It returns the plain text of all outputs, and the milliseconds until the reply.
export function execute(page, code) {
  return page.evaluate(async (source) => {
    const start = performance.now(), future = jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({ code: source });
    const shown = { text: "", updates: 0, kinds: [] };
    future.onIOPub = ({ header, content }) => {
      if (header.msg_type === "clear_output") shown.text = "";
      if (header.msg_type === "update_display_data") shown.updates++;
      else shown.text += content.text ?? content.data?.["text/plain"] ?? content.traceback?.join("\n") ?? "";
      shown.kinds.push(...Object.keys(content.data ?? {}));
    };
    const { status } = (await future.done).content;
    return { ...shown, text: shown.text.trim(), status, milliseconds: performance.now() - start };
  }, code);
}

// Runs all cells, as the menu does, and returns the notebook.
export function runAll(page) {
  return page.evaluate(async () => {
    await jupyterapp.commands.execute("notebook:clear-all-cell-outputs");
    await jupyterapp.commands.execute("notebook:run-all-cells"); // It returns at the first error, even an expected one.
    await jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestCommInfo({});
    return jupyterapp.shell.currentWidget.model.toJSON();
  });
}

// Replaces the text of a cell, as the keyboard would.
export async function typeInto(page, cell, text) {
  await cell.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

// Presses a button, and returns the path of the file that this downloads.
export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return download.path();
}
