// The page's side of a widget. It talks to the cell through GoNB's gonb_comm.

/**
 * Mends the address of the next socket that GoNB opens. GoNB assumes a server
 * at the root of a plain http host, which is wrong under JupyterHub or https.
 * @param {string} kernel the kernel's id
 */
function mendSocket(kernel) {
  const path = `api/kernels/${kernel}/channels`;
  const config = JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}");
  const base = new URL(config.baseUrl ?? document.body.dataset.baseUrl ?? "/", location.href);
  const address = base.href.replace(/^http/, "ws").replace(/\/?$/, "/") + path;
  // GoNB names its messages with randomUUID, which a remote http page lacks.
  crypto.randomUUID ??= () => `${crypto.getRandomValues(new Uint32Array(1))[0]}-0-0-0-${Date.now()}`;
  if (window.tropicalSocket === address) return;
  window.tropicalSocket = address;
  window.WebSocket = new Proxy(window.WebSocket, {
    construct(Socket, [url, ...rest], target) {
      if (url !== `ws://${location.host}/${path}`) return Reflect.construct(Socket, [url, ...rest], target);
      queueMicrotask(waitLonger); // once GoNB's script has run to its end
      return Reflect.construct(Socket, [address, ...rest], target);
    },
  });
}

/**
 * Lifts GoNB's limit of half a second for the kernel's first reply, which a
 * distant or busy server misses. The cell keeps its own, longer limit.
 */
function waitLonger() {
  const channel = window.gonb_comm;
  if (channel) channel._wait_open_ack = () => new Promise((resolve) => { channel._onopen_ack = resolve; });
}

/**
 * Reports the controls of one widget to its cell, as "count action value", and
 * gives a sign of life while they are on the page, so that it never waits for nobody.
 * @param {string} id
 */
function connect(id) {
  const selector = `[data-tropical-widget="${id}"]`;
  const started = (window.tropicalWidgets ??= new Map());
  /** @type {(action: string, value?: string) => void} */
  const send = (action, value = "") => {
    started.set(id, (started.get(id) ?? 0) + 1);
    window.gonb_comm?.send(id, `${started.get(id)} ${action} ${value}`);
  };
  const again = started.has(id);
  send("alive");
  if (again) return;
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  /** @type {(tag: string) => (event: Event) => void} */
  const report = (tag) => ({ target }) => {
    const control = target instanceof Element && target.closest(`${selector} ${tag}`);
    if (control instanceof HTMLButtonElement || control instanceof HTMLInputElement) send(control.name, control.value);
  };
  document.addEventListener("click", report("button"), options);
  document.addEventListener("input", report("input"), options);
  let absent = 0;
  const timer = setInterval(() => {
    absent = document.querySelector(selector) ? 0 : absent + 1;
    send(absent < 3 ? "alive" : "done");
    if (absent < 3) return;
    clearInterval(timer);
    listening.abort();
  }, 2000);
}

/**
 * @param {string} task
 * @param {string} argument
 */
function widgetTask(task, argument) {
  (task === "mend" ? mendSocket : connect)(argument);
}
