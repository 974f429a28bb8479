// The folder /files of a cell: the site's files, under those that the reader's browser has stored.

/** @param {string} path JupyterLite reads it as part of an address. */
function escaped(path) {
  return path.replaceAll("%", "%25");
}

/**
 * Returns a file byte for byte. The model of the contents API would have a text decoded, or JSON's numbers rounded.
 * @param {Jupyter.Contents} contents
 * @param {string} path
 */
async function fileAt(contents, path) {
  const address = await contents.getDownloadUrl(escaped(path));
  const response = await fetch(address);
  if (!response.ok) throw failure("EIO", `${path}: HTTP ${response.status}`);
  return response.blob().finally(() => URL.revokeObjectURL(address));
}

/** @type {(file: Blob, path: string) => void} */
function download(file, path) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: path.split("/").pop() }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Returns the model of a file. JupyterLite's own download would garble a text that is stored in base64.
 * @param {Bytes} data
 */
function modelOf(data) {
  try {
    return {
      type: "file",
      format: "text",
      content: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(data),
    };
  } catch {
    return {
      type: "file",
      format: "base64",
      content: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join("")),
    };
  }
}

/**
 * @param {Jupyter.Contents} contents
 * @param {Set<string>} written gets the files that are written, and loses those that are removed
 * @returns {Disk}
 */
function driveDisk(contents, written) {
  const local = (/** @type {string} */ path) => path.slice("/files/".length);
  const get = (/** @type {string} */ path, content = false) =>
    contents.get(escaped(local(path)), { content }).catch(() => Promise.reject(failure("ENOENT")));
  /** @type {(path: string, model: Parameters<Jupyter.Contents["save"]>[1]) => Promise<void>} */
  async function put(path, model) {
    if ((await get(folderOf(path))).type !== "directory") throw failure("ENOTDIR");
    if (model.type === "file" && (await get(path).catch(() => undefined))?.type === "directory")
      throw failure("EISDIR");
    await contents.save(escaped(local(path)), model).catch((error) => {
      throw failure(error.name === "QuotaExceededError" ? "ENOSPC" : "EIO");
    });
  }
  return {
    async stat(path) {
      const model = await get(path);
      return { isFolder: model.type === "directory", size: model.size, time: Date.parse(model.last_modified) };
    },
    list: async (path) => (await get(path, true)).content.map(({ name }) => name),
    read: async (path) => new Uint8Array(await (await fileAt(contents, local(path))).arrayBuffer()),
    write: (path, data) => put(path, modelOf(data)).then(() => void written.add(local(path))),
    mkdir: (path) => put(path, { type: "directory", format: "json" }),
    async remove(path) {
      await contents.delete(escaped(local(path)));
      written.delete(local(path));
      if (await get(path).catch(() => undefined)) throw failure("EROFS"); // It is one of the site's.
    },
  };
}
