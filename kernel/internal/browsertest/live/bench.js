// Measures the live site beside the installed kernel, and prints the figures in JSON, for the benchmark's section "browser".
// Both kernels are timed from a page in Chromium, from the request to the reply.
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { BASE_PATH, startServer } from "../server.js";
import { launch, run, scratch, writeNotebook } from "../support.js";
import { execute, newReader, open, ready } from "./reader.js";

const dir = scratch(), FIRST = "A = [2 1; 3 -inf]\nA ⊗ A";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
writeNotebook(path.join(dir, "a.ipynb"), [FIRST]);
run("tropical", ["run", "--html", "site", "--live", "a.ipynb"], { cwd: dir, timeout: 0 });

// A plain static host, which notes the files that it has sent.
const sent = new Map();
const host = http.createServer((request, response) => {
  const file = path.join(dir, "site", new URL(request.url, "http://localhost").pathname);
  fs.readFile(file, (error, data) => {
    if (!error) sent.set(file, data);
    response.writeHead(error ? 404 : 200, { "Content-Type": TYPES[path.extname(file)] ?? "application/octet-stream" }).end(data);
  });
}).listen(0, "127.0.0.1");
const jupyter = await startServer("jupyter", ["lab", "--allow-root", "--expose-app-in-browser", `--ServerApp.base_url=${BASE_PATH}`], dir);
const browser = await launch();

async function succeed(page, code) {
  const result = await execute(page, code);
  if (result.status !== "ok") throw new Error(result.text);
  return result;
}

// Returns the median seconds of a cell in each page. The pages take turns, and the first half of the rounds only warms up.
async function medians(pages, code, { pause, rounds, seconds = (result) => result.milliseconds / 1000 }) {
  const times = pages.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [k, page] of pages.entries()) {
      await (pause ? sleep(pause) : succeed(page, code));
      times[k].push(seconds(await succeed(page, `${code} // ${round}`)));
    }
  }
  return times.map((all) => all.slice(rounds / 2).sort((a, b) => a - b)[Math.floor(rounds / 4)]);
}

function wallTime({ text }) {
  const [, number, unit] = /Wall time: (\S+) (m?s)/.exec(text);
  return number / (unit === "ms" ? 1000 : 1);
}

try {
  const base = `http://127.0.0.1:${host.address().port}/`, { context } = await newReader(browser, base), start = performance.now();
  const live = await open(context, base, "a.ipynb");
  await succeed(live, FIRST);
  const first = (performance.now() - start) / 1000, files = [...sent.values()];
  const total = (size) => files.reduce((sum, data) => sum + size(data), 0);
  const figures = { first, bytes: total((data) => data.length), gzipped: total((data) => Math.min(data.length, gzipSync(data).length)) };
  const installed = await context.newPage(), pages = [live, installed];
  await installed.goto(jupyter.address("lab/tree/a.ipynb"));
  await succeed(await ready(installed), FIRST);
  figures.product = await medians(pages, "A ⊗ A", { pause: 1000, rounds: 22 });
  figures.unpaused = await medians(pages, "A ⊗ A", { rounds: 22 });
  for (const page of pages) await succeed(page, "p = tropical.Generator{Rows: 1000, Vars: 1000, Range: 1000, Planted: true, Seed: 1}.Problem()");
  figures.solveCell = await medians(pages, "tropical.Solve(p).Value", { pause: 1000, rounds: 10 });
  figures.solve = await medians(pages, "%time best = tropical.Solve(p).Value", { pause: 1000, rounds: 10, seconds: wallTime });
  console.log(JSON.stringify(figures));
} finally {
  await browser.close();
  await jupyter.stop();
  host.close();
}
