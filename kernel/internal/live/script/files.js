// The file system of a Go program. Go calls it as it would call Node's.

const OPEN = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024, O_DIRECTORY: 65536 };

/**
 * An open file is held in memory. What is written goes to the disk before any call that names a path.
 * @typedef {Entry & {path: string, flags: number, data: Bytes, position: number, changed: boolean}} OpenFile
 */

/**
 * Returns the global objects that Go expects, and a function that stores all that has been written.
 * @param {(operation: keyof Disk, path: string, data?: Bytes) => Promise<any>} disk
 * @param {string} folder the current one
 * @param {(stream: string, data: Bytes) => Promise<unknown> | undefined} print returns a promise to slow the program
 * @param {<T>(work: Promise<T>) => Promise<T>} track is told what the program waits for
 */
function fileSystem(disk, folder, print, track) {
  /** @type {Map<number, OpenFile>} */
  const open = new Map();
  let lastDescriptor = 2;

  /** @param {string} path */
  function resolve(path) {
    const parts = [];
    for (const part of (path.startsWith("/") ? path : `${folder}/${path}`).split("/")) {
      if (part === "..") parts.pop();
      else if (part !== "" && part !== ".") parts.push(part);
    }
    return `/${parts.join("/")}`;
  }

  async function flush() {
    for (const file of open.values()) {
      if (!file.changed) continue;
      file.changed = false;
      await disk("write", file.path, file.data.slice(0, file.size));
    }
  }

  /** @type {typeof disk} */
  const at = async (operation, path, data) => flush().then(() => disk(operation, resolve(path), data));
  /** @type {(path: string) => Promise<Entry | undefined>} */
  const find = (path) =>
    at("stat", path).catch((error) => (error.code === "ENOENT" ? undefined : Promise.reject(error)));

  /** @param {number} descriptor */
  function opened(descriptor) {
    const file = open.get(descriptor);
    if (!file) throw failure("EBADF");
    return file;
  }

  /** @param {Entry} entry */
  function status({ isFolder, size, time }) {
    return {
      dev: 0,
      ino: 0,
      mode: isFolder ? 0o40755 : 0o100644,
      nlink: 1,
      uid: 0,
      gid: 0,
      rdev: 0,
      size,
      blksize: 4096,
      blocks: 0,
      atimeMs: time,
      mtimeMs: time,
      ctimeMs: time,
      isDirectory: () => isFolder,
    };
  }

  /** @type {(file: OpenFile, size: number) => void} */
  function resize(file, size) {
    if (!(file.flags & (OPEN.O_WRONLY | OPEN.O_RDWR))) throw failure("EBADF");
    if (size > file.data.length) {
      const larger = new Uint8Array(Math.max(size, 2 * file.data.length));
      larger.set(file.data);
      file.data = larger;
    }
    file.data.fill(0, size, file.size);
    Object.assign(file, { size, changed: true });
  }

  /** @type {(path: string, isFolder: boolean) => Promise<void>} */
  async function remove(path, isFolder) {
    if ((await at("stat", path)).isFolder !== isFolder) throw failure(isFolder ? "ENOTDIR" : "EISDIR");
    if (isFolder && (await at("list", path)).length > 0) throw failure("ENOTEMPTY");
    await at("remove", path);
  }

  const stream = (/** @type {number} */ descriptor) => (descriptor === 1 ? "stdout" : "stderr");
  const ignore = () => {};

  /** @satisfies {Record<string, (...args: any[]) => unknown>} */
  const calls = {
    /** @type {(path: string, flags: number) => Promise<number>} */
    async open(path, flags) {
      const found = await find(path),
        writes = flags & (OPEN.O_WRONLY | OPEN.O_RDWR);
      if (found ? flags & OPEN.O_EXCL : !(flags & OPEN.O_CREAT)) throw failure(found ? "EEXIST" : "ENOENT");
      if (found?.isFolder ? writes : flags & OPEN.O_DIRECTORY) throw failure(found?.isFolder ? "EISDIR" : "ENOTDIR");
      let data = new Uint8Array();
      if (!found || flags & OPEN.O_TRUNC) await at("write", path, data);
      else if (!found.isFolder) data = await at("read", path);
      open.set(++lastDescriptor, {
        isFolder: false,
        time: Date.now(),
        ...found,
        size: data.length,
        path: resolve(path),
        flags,
        data,
        position: 0,
        changed: false,
      });
      return lastDescriptor;
    },
    close: (/** @type {number} */ descriptor) => flush().finally(() => open.delete(descriptor)),
    /** @type {(descriptor: number, into: Bytes, offset: number, length: number, position: number | null) => number} */
    read(descriptor, into, offset, length, position) {
      if (descriptor === 0) return 0;
      const file = opened(descriptor),
        start = position ?? file.position;
      if (file.isFolder) throw failure("EISDIR");
      const part = file.data.subarray(start, Math.min(file.size, start + length));
      into.set(part, offset);
      if (position === null) file.position += part.length;
      return part.length;
    },
    /** @type {(descriptor: number, data: Bytes, offset: number, length: number, position: number | null) => unknown} */
    write(descriptor, data, offset, length, position) {
      const part = data.subarray(offset, offset + length);
      if (descriptor <= 2) return print(stream(descriptor), part)?.then(() => length) ?? length;
      const file = opened(descriptor),
        start = file.flags & OPEN.O_APPEND ? file.size : (position ?? file.position);
      resize(file, Math.max(file.size, start + length));
      file.data.set(part, start);
      if (position === null) file.position = start + length;
      return length;
    },
    /** @type {(from: string, to: string) => Promise<void>} */
    async rename(from, to) {
      if ((await at("stat", from)).isFolder) throw failure("ENOSYS");
      if (resolve(from) === resolve(to)) return;
      await at("write", to, await at("read", from));
      await at("remove", from);
      for (const file of open.values()) if (file.path === resolve(from)) file.path = resolve(to);
    },
    mkdir: async (/** @type {string} */ path) =>
      (await find(path)) ? Promise.reject(failure("EEXIST")) : at("mkdir", path),
    stat: (/** @type {string} */ path) => at("stat", path).then(status),
    lstat: (/** @type {string} */ path) => at("stat", path).then(status),
    fstat: (/** @type {number} */ descriptor) => status(opened(descriptor)),
    ftruncate: (/** @type {number} */ descriptor, /** @type {number} */ size) => resize(opened(descriptor), size),
    readdir: (/** @type {string} */ path) => at("list", path),
    unlink: (/** @type {string} */ path) => remove(path, false),
    rmdir: (/** @type {string} */ path) => remove(path, true),
    fsync: flush,
    chmod: ignore,
    fchmod: ignore,
    utimes: ignore,
  };

  /** @param {(...args: any[]) => unknown} call */
  const withCallback =
    (call) =>
    (/** @type {any[]} */ ...args) => {
      const callback = args.pop();
      // Go panics at a code that it does not know.
      const fail = (/** @type {any} */ error) => callback(failure(/^E[A-Z]+$/.test(error.code) ? error.code : "EIO"));
      let result;
      try {
        result = call(...args);
      } catch (error) {
        return fail(error);
      }
      return result instanceof Promise
        ? track(result).then((value) => callback(null, value), fail)
        : callback(null, result);
    };

  const global = /** @type {any} */ (globalThis); // Go's script has put calls there that fail.
  const fs = {
    ...global.fs,
    constants: OPEN,
    ...Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, withCallback(call)])),
    writeSync: (/** @type {number} */ descriptor, /** @type {Bytes} */ data) => print(stream(descriptor), data.slice()),
  };
  const process = {
    ...global.process,
    cwd: () => folder,
    chdir(/** @type {string} */ to) {
      folder = resolve(to);
    },
  };
  return { globals: { fs, process, path: { resolve } }, flush };
}

/**
 * Returns a disk in memory, which has one folder.
 * @param {string} top
 * @returns {Disk}
 */
function memoryDisk(top) {
  /** @type {Map<string, {data?: Bytes, time: number}>} A folder has no data. */
  const entries = new Map([[top, { time: 0 }]]);
  const get = (/** @type {string} */ path) => entries.get(path) ?? Promise.reject(failure("ENOENT"));
  /** @type {(path: string, data?: Bytes) => Promise<void>} */
  async function put(path, data) {
    if ((await get(folderOf(path))).data) throw failure("ENOTDIR");
    entries.set(path, { data, time: Date.now() });
  }
  return {
    async stat(path) {
      const { data, time } = await get(path);
      return { isFolder: !data, size: data?.length ?? 0, time };
    },
    list: async (path) =>
      [...entries.keys()].filter((key) => folderOf(key) === path).map((key) => key.slice(path.length + 1)),
    read: async (path) => (await get(path)).data ?? Promise.reject(failure("EISDIR")),
    write: put,
    mkdir: put,
    remove: async (path) => void entries.delete(path),
  };
}
