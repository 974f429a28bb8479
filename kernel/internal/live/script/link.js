// Calls between the page and the workers, and what else both scripts need.

/**
 * Lets the other side of a port call some functions, and returns the way to call its own.
 * @param {Worker | MessagePort} port
 * @param {Record<string, (...args: any[]) => unknown>} functions
 * @returns {Call}
 */
function link(port, functions) {
  /** @type {Map<number, {resolve(value: unknown): void, reject(error: Error): void}>} */
  const waiting = new Map();
  let calls = 0;
  port.onmessage = async ({ data: { id, name, args, value, error } }) => {
    if (name === undefined) {
      if (error) waiting.get(id)?.reject(failure(error.code, error.message));
      else waiting.get(id)?.resolve(value);
      waiting.delete(id);
      return;
    }
    try {
      port.postMessage({ id, value: await functions[name](...args) });
    } catch (thrown) {
      const { code, message } = /** @type {Error & {code?: unknown}} */ (thrown);
      port.postMessage({ id, error: { code, message } });
    }
  };
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      waiting.set(++calls, { resolve, reject });
      port.postMessage({ id: calls, name, args }, { transfer: args.filter((arg) => arg instanceof MessagePort) });
    });
}

/**
 * Returns a promise with the function that fulfils it.
 * @template T
 * @returns {Later<T>}
 */
function later() {
  /** @type {(value: T) => void} */
  let resolve = () => {};
  return {
    promise: new Promise((fulfil) => {
      resolve = fulfil;
    }),
    resolve,
  };
}

/** @param {string} code such as "ENOENT" */
function failure(code, message = code) {
  return Object.assign(new Error(message), { code });
}

/** @param {string} path */
function folderOf(path) {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/**
 * Fetches a file that live.Pack has packed.
 * @param {string} site
 * @param {string} name
 */
async function unpack(site, name) {
  const response = await fetch(`${site}${name.replaceAll("%", "-")}.gz`);
  if (!response.ok) throw failure(response.status === 404 ? "ENOENT" : "EIO", `${name}: HTTP ${response.status}`);
  const file = await response.blob(),
    [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  // Some hosts announce the compression, and then the browser has undone it.
  return first === 0x1f && second === 0x8b ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
}
