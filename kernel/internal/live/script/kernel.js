// The kernel as the page sees it: the queue of requests, and Jupyter's messages. A worker does the rest.

/** @type {Promise<{program: WebAssembly.Module, script: string}> | undefined} */
let loading;

/**
 * Loads what the workers need, once for all kernels. So a cell's worker starts with no request to the host.
 * @param {string} site
 */
function loadProgram(site) {
  const headers = { "Content-Type": "application/wasm" };
  loading ??= Promise.all([
    unpack(site, "kernel.wasm").then((stream) => WebAssembly.compileStreaming(new Response(stream, { headers }))),
    fetch(`${site}worker.js`).then((response) => response.text()),
  ]).then(([program, text]) => ({
    program,
    script: URL.createObjectURL(new Blob([text], { type: "text/javascript" })),
  }));
  loading.catch(() => {
    loading = undefined;
  });
  return loading;
}

/** @type {Record<string, object | undefined>} The requests that the page answers by itself. */
const FIXED_REPLIES = {
  kernel_info_request: {
    protocol_version: "5.3",
    implementation: "tropicalnb",
    banner: "Go (tropical). Run %help for a summary.",
    help_links: [],
    language_info: {
      name: "go",
      file_extension: ".go",
      mimetype: "text/x-go",
      codemirror_mode: "go",
      pygments_lexer: "go",
    },
  },
  history_request: { history: [] },
  comm_info_request: { comms: {} },
};

/**
 * Returns a kernel for JupyterLite, and the function that interrupts it.
 * @param {Jupyter.Shared} lab
 * @param {Jupyter.Contents} contents
 * @param {string} site
 * @param {Jupyter.KernelOptions} options
 */
function startKernel(lab, contents, site, options) {
  const kernel = new lab.BaseKernel(options),
    /** @type {Set<string>} */ written = new Set(),
    drive = driveDisk(contents, written);
  /** @type {Later<string>} why the kernel can answer no more */
  const stopped = later();
  /** @type {Jupyter.Message} */
  let current;
  /** @type {Call | undefined} */
  let worker;
  let queue = Promise.resolve(),
    failures = 0,
    notice = "",
    interrupted = later();

  /** @type {(kind: string, content: object, channel?: string) => void} */
  function send(msgType, content, channel = "iopub") {
    if (kernel.isDisposed) return;
    const parentHeader = current.header,
      { session } = parentHeader;
    options.sendMessage(lab.KernelMessage.createMessage({ msgType, content, channel, session, parentHeader }));
  }

  const started = loadProgram(site).then(
    ({ program, script }) => {
      /** @type {Setup} */
      const setup = { program, site, folder: `/files/${options.location}`.replace(/\/$/, "") };
      const thread = new Worker(script);
      let endCell = () => {};
      thread.onerror = () => stopped.resolve("The browser could not start it.");
      stopped.promise.then(() => {
        thread.onmessage = null;
        thread.terminate();
        endCell();
      });
      thread.postMessage(setup);
      worker = link(thread, {
        // It answers when the new worker has ended, and says whether that has failed.
        replaceCell: (port) =>
          new Promise((ended) => {
            endCell();
            const cell = new Worker(script);
            cell.onerror = () => ended(true);
            cell.postMessage({ ...setup, kernel: port }, [port]);
            endCell = () => {
              cell.terminate();
              ended(false);
            };
          }),
        disk: (/** @type {keyof Disk} */ operation, path, data) => drive[operation](path, data),
        publish: (kind, content) => send(kind, JSON.parse(content)),
        stopped: stopped.resolve,
      });
    },
    (error) => stopped.resolve(`It could not be loaded (${error.message}).`),
  );
  kernel.disposed.connect(() => stopped.resolve("It was shut down."));

  /** @type {(ename: string, evalue: string) => Record<string, unknown>} */
  function fail(ename, evalue) {
    const error = { ename, evalue, traceback: [evalue] };
    if (current.header.msg_type === "execute_request") send("error", error);
    return { status: "error", execution_count: null, ...error };
  }

  /** @param {Jupyter.Message} request */
  async function ask({ header, content }) {
    if (!worker && header.msg_type === "execute_request") {
      send("stream", { name: "stdout", text: "Loading the kernel, about 10 MB…" });
      const gaveUp = await Promise.race([started, (interrupted = later()).promise]);
      send("clear_output", { wait: false });
      if (gaveUp) return fail("Interrupted", "The cell was interrupted.");
    }
    await started;
    const answer = worker?.("answer", header.msg_type, JSON.stringify(content)) ?? stopped.promise;
    const [why, reply] = await Promise.race([
      stopped.promise.then((text) => [text]),
      answer.then((text) => ["", text]),
    ]);
    return why
      ? fail("Error", `The kernel has stopped. ${why} Choose Restart Kernel from the menu Kernel.`)
      : JSON.parse(reply);
  }

  function offerFiles() {
    const paths = [...written],
      nameOf = (/** @type {string} */ path) => path.slice(path.lastIndexOf("/") + 1);
    written.clear();
    if (paths.length === 0) return;
    if (notice) lab.Notification.dismiss(notice);
    notice = lab.Notification.info(
      `Saved in this browser, under Files: ${paths.length > 3 ? `${paths.length} files` : paths.map(nameOf).join(", ")}.`,
      {
        autoClose: 15_000,
        actions:
          paths.length > 3
            ? []
            : paths.map((path) => ({
                label: paths.length > 1 ? nameOf(path) : "Download",
                caption: `Download ${path}`,
                callback(/** @type {Event} */ event) {
                  event.preventDefault(); // The notice stays, for the other files.
                  fileAt(contents, path).then(
                    (file) => download(file, path),
                    (error) => lab.showErrorMessage("Download", error),
                  );
                },
              })),
      },
    );
  }

  // JupyterLite's own queue would drop the cells after a failure with no reply, even where the failure is expected.
  kernel.handleMessage = async (request) => {
    const kind = request.header.msg_type,
      failuresBefore = failures,
      fixed = FIXED_REPLIES[kind];
    if (!kind.endsWith("_request")) return;
    queue = queue
      .then(async () => {
        current = request;
        send("status", { execution_state: "busy" });
        const isCell = kind === "execute_request";
        const reply = fixed
          ? { status: "ok", ...fixed }
          : isCell && failures > failuresBefore
            ? { status: "aborted" }
            : await ask(request);
        if (isCell && reply.status === "error" && request.content.stop_on_error !== false) failures++;
        send(kind.replace(/request$/, "reply"), reply, "shell");
        send("status", { execution_state: "idle" });
        offerFiles();
      })
      .catch(console.error);
  };

  function interrupt() {
    failures++; // One that comes too late for a cell still stops Run All.
    interrupted.resolve(true);
    worker?.("interrupt");
  }
  return { kernel, interrupt };
}
