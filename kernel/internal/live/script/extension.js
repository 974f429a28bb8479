// What JupyterLite loads. It has the form of a federated module, but needs no build.

const SITE = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

const SHARED = [
  "@jupyterlite/services",
  "@jupyterlab/services",
  "@jupyterlab/coreutils",
  "@jupyterlab/ui-components",
  "@jupyterlab/apputils",
];

/** @param {Jupyter.Shared} lab */
function plugin(lab) {
  /**
   * @param {Jupyter.App} app
   * @param {{register(kernel: object): void}} specs
   * @param {{interrupt(id: string): Promise<void>}} client
   */
  function activate(app, specs, client) {
    const { contents } = app.serviceManager,
      /** @type {Map<string, () => void>} */ interrupts = new Map();
    specs.register({
      spec: { name: "tropical", display_name: "Go (tropical)", language: "go", argv: [], resources: {} },
      async create(/** @type {Jupyter.KernelOptions} */ options) {
        const { kernel, interrupt } = startKernel(lab, contents, SITE, options);
        interrupts.set(options.id, interrupt);
        return kernel;
      },
    });
    // JupyterLite tells no kernel of an interrupt. This is why its version is pinned.
    client.interrupt = async (id) => interrupts.get(id)?.();
    app.docRegistry.addWidgetExtension("Notebook", {
      createNew: (panel, context) => lookAfter(lab, contents, panel, context),
    });
    app.docRegistry.addWidgetExtension("Editor", { createNew: (_, context) => saveAlways(context) });
    const path = new URLSearchParams(location.search).get("folder"); // JupyterLite's own parameter names only files.
    if (path) app.restored.then(() => app.commands.execute("filebrowser:go-to-path", { path }));
  }
  return { id: "tropicalnb:kernel", autoStart: true, requires: [lab.IKernelSpecs, lab.IKernelClient], activate };
}

/** @type {Record<string, Record<string, {get(): Promise<() => object>}>>} by name and version */
let packages;

(window._JUPYTERLAB ??= {}).tropicalnb = {
  init(/** @type {typeof packages} */ shared) {
    packages = shared;
  },
  async get() {
    const modules = await Promise.all(SHARED.map(async (name) => (await Object.values(packages[name])[0].get())()));
    return () => ({ __esModule: true, default: plugin(Object.assign({}, ...modules)) });
  },
};
