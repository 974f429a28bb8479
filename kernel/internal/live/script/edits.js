// A reader's edits: they are stored as they are made, and a new publication never replaces them.

/** The time after a change, in milliseconds, within which a document is stored. */
const SAVE_DELAY = 500;

/**
 * Stores a document soon after each change.
 * @param {Jupyter.Context} context
 */
function saveAlways(context) {
  const save = context.save.bind(context);
  let saving = Promise.resolve();
  let timer = 0;
  // Saves take turns, since one that meets another, such as that of Ctrl+S, takes it for a conflict.
  context.save = () => {
    clearTimeout(timer);
    timer = 0;
    saving = saving.catch(() => {}).then(() => (context.isDisposed ? undefined : save()));
    return saving;
  };
  const saveSoon = () => (timer ||= setTimeout(() => context.save().catch(console.error), SAVE_DELAY));
  context.ready.then(() => context.model.contentChanged.connect(saveSoon));
}

/**
 * Stores a folder in the browser, so that the reader's files in it can be reached if the author removes it.
 * @type {(contents: Jupyter.Contents, path: string) => Promise<void>}
 */
async function keepFolder(contents, path) {
  if (path === "") return;
  await keepFolder(contents, folderOf(path));
  await contents.save(path, { type: "directory", format: "json" });
}

/**
 * Joins the lines in which a file stores each output. A server does so, and without it JupyterLite shows commas.
 * @param {Jupyter.Notebook} notebook
 */
function withJoinedLines(notebook) {
  for (const { outputs = [], attachments = {} } of notebook.cells) {
    for (const data of [...outputs.map((output) => output.data ?? {}), ...Object.values(attachments)]) {
      for (const [type, lines] of Object.entries(data))
        if (Array.isArray(lines) && !type.endsWith("json")) data[type] = lines.join("");
    }
  }
  return notebook;
}

/** @param {Jupyter.Notebook} notebook */
function textOf(notebook) {
  return JSON.stringify(notebook.cells.map((cell) => [cell.cell_type, [cell.source].flat().join("")]));
}

/**
 * Gives a notebook its buttons, and brings it up to date if the reader has not edited it.
 * @param {Jupyter.Shared} lab
 * @param {Jupyter.Contents} contents
 * @param {Jupyter.Panel} panel
 * @param {Jupyter.Context} context
 */
function lookAfter(lab, contents, panel, context) {
  const base = lab.PageConfig.getBaseUrl();
  saveAlways(context);
  const load = context.model.fromJSON.bind(context.model);
  context.model.fromJSON = (notebook) => load(withJoinedLines(notebook));
  const address = () => `${base}files/${context.path.split("/").map(encodeURIComponent).join("/")}`;
  /** @type {Record<string, string | undefined>} A digest of each notebook that the author has published. */
  const editions = JSON.parse(lab.PageConfig.getOption("tropicalEditions"));
  /** @type {() => Promise<Jupyter.Notebook>} */
  const published = async () => (await fetch(address())).json();
  // The browser remembers the publication that its copy comes from, and the text of that.
  const remember = (/** @type {Jupyter.Notebook} */ notebook) =>
    localStorage.setItem(address(), JSON.stringify({ edition: editions[context.path], text: textOf(notebook) }));

  /** @param {Jupyter.Notebook} notebook */
  async function replaceBy(notebook) {
    context.model.fromJSON(notebook);
    await context.save();
    remember(notebook);
  }

  async function restore() {
    if (!editions[context.path]) throw new Error("This notebook is your own, so the author has no version of it.");
    const notebook = await published();
    if (textOf(notebook) !== textOf(context.model.toJSON())) {
      const { button } = await lab.showDialog({
        title: "Go back to the author's version?",
        body: "Your own version is kept as a copy, under Files.",
        buttons: [lab.Dialog.cancelButton(), lab.Dialog.okButton({ label: "Go back" })],
      });
      if (!button.accept) return;
      await context.save();
      const copy = await contents.copy(context.path, folderOf(context.path));
      lab.Notification.info(`Your version is now ${copy.name}.`, { autoClose: 15_000 });
    }
    await replaceBy(notebook);
    await context.sessionContext.restartKernel(); // Otherwise the author's cells could meet the reader's values.
  }

  async function bringUpToDate() {
    const known = JSON.parse(localStorage.getItem(address()) ?? "null"),
      edition = editions[context.path];
    if (!edition || known?.edition === edition) return;
    const notebook = await published(),
      text = textOf(context.model.toJSON());
    if (!known) remember(notebook);
    else if (text === known.text || text === textOf(notebook)) await replaceBy(notebook);
    else {
      lab.Notification.info(
        "The author has published a new version of this notebook. You see your own, with your edits.",
        { autoClose: false, actions: [{ label: "Get the author's version", callback: guarded(restore) }] },
      );
    }
  }

  /** @param {() => unknown} action */
  const guarded = (action) => async () => {
    try {
      await action();
    } catch (error) {
      await lab.showErrorMessage("This did not work", error);
    }
  };
  const asFile = () =>
    new Blob([JSON.stringify(context.model.toJSON(), null, 1), "\n"], { type: "application/x-ipynb+json" });
  /** @type {[string, string, () => unknown][]} */
  const buttons = [
    [
      "Files",
      "Upload and download the files beside this notebook",
      () => window.open(`${base}tree/index.html?folder=${encodeURIComponent(folderOf(context.path))}`),
    ],
    ["Download", "Download this notebook, as it is now", () => download(asFile(), context.path)],
    ["Author's version", "Go back to this notebook as it was published", restore],
  ];
  for (const [label, tooltip, action] of buttons.reverse()) {
    panel.toolbar.insertAfter("cellType", label, new lab.ToolbarButton({ label, tooltip, onClick: guarded(action) }));
  }
  // On a first visit JupyterLite is setting up its storage until then, and a write would lock that for good.
  context.sessionContext.ready
    .then(() => keepFolder(contents, folderOf(context.path)))
    .then(bringUpToDate)
    .catch(console.error);
}
