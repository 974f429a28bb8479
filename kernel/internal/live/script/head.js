// The first script of each page of JupyterLite.

/** @param {string} top the way from the page up to the live part of the site */
function preparePage(top) {
  if (location.protocol === "file:") location.replace(`${top}from-disk.html`);
  // A browser may keep a file for days without asking. Those that each publication changes must be fresh.
  const plain = window.fetch;
  window.fetch = (address, options) =>
    plain(
      address,
      /\/(jupyter-lite\.json|api\/contents\/.*|files\/.*)$/.test(`${address}`)
        ? { cache: "no-cache", ...options }
        : options,
    );
}
