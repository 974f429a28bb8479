// Starts a Jupyter server on loopback, under a base URL as JupyterHub's servers are.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PATIENCE, scratch } from "./support.js";

export const BASE_PATH = "/user/one/";

async function freePort() {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  probe.close();
  return port;
}

// Waits until a function gives something true, and returns that.
export async function eventually(what, attempt) {
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await sleep(100)) {
    const result = await attempt();
    if (result) return result;
  }
  assert.fail(`waited in vain until ${what}`);
}

// Makes a folder of Jupyter's settings, with which no question about news covers the page.
function settings() {
  const dir = scratch(), lab = path.join(dir, "lab/user-settings/@jupyterlab/apputils-extension");
  fs.mkdirSync(lab, { recursive: true });
  fs.writeFileSync(path.join(lab, "notification.jupyterlab-settings"), '{"fetchNews": "false"}');
  return dir;
}

// The command must set the base URL to BASE_PATH. The server has none of the user's settings.
export async function startServer(command, args, dir) {
  const port = await freePort(), token = randomUUID(), base = `http://127.0.0.1:${port}${BASE_PATH}`;
  const env = { ...process.env, JUPYTER_TOKEN: token, JUPYTER_CONFIG_DIR: settings() };
  const options = ["--no-browser", "--ip=127.0.0.1", `--port=${port}`, "--port-retries=0"];
  const server = spawn(command, [...args, ...options], { cwd: dir, env, stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  server.stderr.on("data", (text) => { log += text; });
  await once(server, "spawn");
  const answers = () => server.exitCode !== null || fetch(`${base}api`).then((reply) => reply.ok, () => false);
  if (!await eventually("Jupyter answers", answers).catch(() => false) || server.exitCode !== null) {
    server.kill("SIGKILL");
    assert.fail(`Jupyter did not start:\n${log}`);
  }
  return {
    base,
    address: (page) => `${base}${page}${page.includes("?") ? "&" : "?"}token=${token}`,
    stop: async () => server.kill() && once(server, "exit"),
  };
}
