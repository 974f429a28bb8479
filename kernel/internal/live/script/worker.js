// A worker runs the Go program of package web, as the kernel or as the process of one cell.
// The page starts them all, since in Firefox a worker that keeps starting and ending others can hang.

const scope = /** @type {Worker} */ (/** @type {unknown} */ (globalThis));

// A cell may take half of the device's memory, so that the browser does not close the page, and at most 2 GB.
const MOST_MEMORY = 2 ** 30 * Math.min(2, (navigator.deviceMemory ?? 4) / 2);

// A cell waits once this many of its writes have not been read, so that Interrupt does not wait behind them.
const MOST_UNREAD = 64;

/**
 * Runs the program until it ends or breaks down.
 * @param {Setup} setup
 * @param {KernelHost | CellHost} host
 * @param {ReturnType<typeof fileSystem>} files
 * @param {(end: CellEvent) => void} end
 */
function runProgram(setup, host, files, end) {
  const go = new Go();
  Object.assign(globalThis, files.globals, { host });
  go.argv = ["tropical", setup.kernel ? "cell" : "kernel"];
  go.env = {
    HOME: "/files",
    TMPDIR: "/tmp",
    TROPICAL_ECHARTS: "/site/echarts.min.js",
    GOMEMLIMIT: `${MOST_MEMORY * 0.75}`,
  };
  if (setup.kernel) go.env.TROPICAL_DIRECT = "1";
  go.exit = (code) =>
    void files.flush().then(
      () => end({ code }),
      (error) => end({ fault: `A file could not be written: ${error.message}` }),
    );

  const breakDown = (/** @type {unknown} */ error) =>
    end({
      fault: /call stack|too much recursion/i.test(`${error}`)
        ? "A function calls itself without end, or too deeply for a browser."
        : /memory|allocation/i.test(`${error}`)
          ? "The cell needs more memory than this browser gives it."
          : `The browser has stopped the program: ${error}`,
    });
  for (const kind of ["error", "unhandledrejection"]) {
    scope.addEventListener(kind, (/** @type {Event & {reason?: unknown, message?: string}} */ event) => {
      event.preventDefault();
      breakDown(event.reason ?? event.message);
    });
  }

  /** @type {WebAssembly.Memory} */
  let memory;
  const imports = go.importObject.gojs,
    grown = imports["runtime.resetMemoryDataView"];
  imports["runtime.resetMemoryDataView"] = (sp) => {
    // Go calls this before it touches new memory.
    if (memory.buffer.byteLength > MOST_MEMORY) throw new Error("out of memory");
    grown(sp);
  };
  WebAssembly.instantiate(setup.program, go.importObject)
    .then((instance) => {
      memory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
      return go.run(instance);
    })
    .catch(breakDown);
  return go;
}

/** @type {(setup: Setup, port: MessagePort) => void} */
function beCell(setup, port) {
  const kernel = link(port, {});
  let unread = 0,
    awaited = 0;
  /** @type {<T>(work: Promise<T>) => Promise<T>} */
  const track = (work) => {
    awaited++;
    return work.finally(() => awaited--);
  };
  const files = fileSystem(
    (...args) => kernel("disk", ...args),
    setup.folder,
    (stream, data) => {
      const read = kernel("event", { stream, data }).then(() => unread--);
      return ++unread > MOST_UNREAD ? read : undefined;
    },
    track,
  );
  const order = track(kernel("order"));
  function reportDeadlock() {
    // Go leaves it to its host to notice one.
    if (go.exited || awaited + go._scheduledTimeouts.size > 0) return;
    kernel("event", { fault: "The cell waits for something that can never happen." });
  }
  const host = { order: () => order.finally(() => setInterval(reportDeadlock, 500)) };
  const go = runProgram(setup, host, files, (event) => void kernel("event", event));
}

/**
 * Starts a cell's process in place of the last, and returns the function that gives it its order.
 * @param {Call} page
 * @param {(...args: any[]) => Promise<unknown>} disk
 */
function prepareCell(page, disk) {
  const { port1: port, port2 } = new MessageChannel(),
    order = later(),
    stopped = later();
  /** @type {{event: CellEvent, read?: (value: unknown) => void}[]} */
  const events = [];
  let wake = () => {};
  /** @type {(event: CellEvent, read?: (value: unknown) => void) => void} */
  const add = (event, read) => {
    events.push({ event, read });
    wake();
  };
  page("replaceCell", port2).then((failed) => failed && add({ fault: "The browser could not start the cell." }));
  link(port, { disk, order: () => order.promise, event: (event) => new Promise((read) => add(event, read)) });
  return (/** @type {string} */ text) => {
    order.resolve(text);
    return {
      stopped: stopped.promise,
      async next() {
        while (events.length === 0)
          await new Promise((resolve) => {
            wake = () => resolve(undefined);
          });
        const [{ event, read }] = events.splice(0, 1);
        read?.(undefined);
        return event;
      },
      stop() {
        port.onmessage = null;
        port.close();
        add({ code: 130 });
        stopped.resolve(undefined);
      },
    };
  };
}

/**
 * Returns the folder /site, which cannot be listed or changed. It has the library, and ECharts.
 * @param {string} site
 * @param {(text: string) => void} complain
 * @returns {Partial<Disk>}
 */
function siteDisk(site, complain) {
  /** @type {Map<string, Bytes>} */
  const fetched = new Map();
  /** @param {string} path */
  async function read(path) {
    try {
      const data =
        fetched.get(path) ??
        new Uint8Array(await new Response(await unpack(site, path.slice("/site/".length))).arrayBuffer());
      fetched.set(path, data);
      return data;
    } catch (error) {
      // It is no fault that the library lacks some packages.
      const answer = await fetch(`${site}worker.js`, { method: "HEAD", cache: "no-store" }).catch(() => undefined);
      if (!answer)
        complain("A part of the kernel could not be loaded. Check the connection, and run the cell again.\n");
      else if (!answer.ok) complain("This site has been published again, with another kernel. Reload the page.\n");
      throw error;
    }
  }
  return { read, stat: async (path) => ({ isFolder: false, size: (await read(path)).length, time: 0 }) };
}

/** @param {Setup} setup */
function beKernel(setup) {
  /** @type {Later<Parameters<KernelHost["serve"]>>} */
  const serving = later();
  const page = link(scope, {
    answer: (kind, content) => serving.promise.then(([answer]) => new Promise((reply) => answer(kind, content, reply))),
    interrupt: () => serving.promise.then(([, interrupt]) => interrupt()),
  });
  /** @type {Record<string, Partial<Disk> | undefined>} */
  const disks = {
    tmp: memoryDisk("/tmp"),
    site: siteDisk(setup.site, (text) => page("publish", "stream", JSON.stringify({ name: "stderr", text }))),
  };
  /** @type {Parameters<typeof fileSystem>[0]} */
  async function disk(operation, path, data = new Uint8Array()) {
    const top = path.split("/")[1];
    if (top === "files") return page("disk", operation, path, data);
    const call = disks[top]?.[operation];
    if (!call) throw failure(["write", "mkdir", "remove"].includes(operation) ? "EROFS" : "ENOENT");
    return operation === "write" ? call(path, data) : /** @type {Disk["stat"]} */ (call)(path);
  }
  let next = prepareCell(page, disk);
  /** @type {KernelHost} */
  const host = {
    serve: (...functions) => serving.resolve(functions),
    publish: (kind, content) => void page("publish", kind, content),
    start(order) {
      const running = next(order);
      running.stopped.then(() => {
        next = prepareCell(page, disk);
      }); // This ends the worker, and the next starts while the reader reads.
      return running;
    },
  };
  const files = fileSystem(
    disk,
    setup.folder,
    (_, data) => void console.error(new TextDecoder().decode(data)),
    (work) => work,
  );
  runProgram(
    setup,
    host,
    files,
    (event) => void page("stopped", "fault" in event ? event.fault : "Its program has ended."),
  );
}

scope.onmessage = (/** @type {MessageEvent<Setup>} */ { data }) => data.kernel ? beCell(data, data.kernel) : beKernel(data);
