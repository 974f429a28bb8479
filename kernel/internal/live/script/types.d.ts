// The types that the scripts share. Package live joins them into one script for the page, and one for the workers.

/** Calls a function on the other side of a link. */
type Call = (name: string, ...args: unknown[]) => Promise<any>;

type Later<T> = { promise: Promise<T>; resolve(value: T): void };

/** A place for whole files. Paths are absolute. A failure has a `code`, such as "ENOENT". */
interface Disk {
  stat(path: string): Promise<Entry>;
  list(path: string): Promise<string[]>;
  read(path: string): Promise<Bytes>;
  write(path: string, data: Bytes): Promise<void>;
  mkdir(path: string): Promise<void>;
  /** Removes a file or an empty folder. */
  remove(path: string): Promise<void>;
}
type Bytes = Uint8Array<ArrayBuffer>;
type Entry = { isFolder: boolean; size: number; time: number };

/** The first message to a worker. */
interface Setup {
  /** The way to the kernel, for a cell's process. The kernel itself gets none. */
  kernel?: MessagePort;
  program: WebAssembly.Module;
  /** The address of the folder that has the library. */
  site: string;
  /** The notebook's folder. */
  folder: string;
}

/** What a cell's process does next: it prints, it ends with a code, or it breaks down. */
type CellEvent = { stream: string; data: Bytes } | { code: number } | { fault: string };

/** What the Go program calls as the kernel. Contents are in JSON. */
interface KernelHost {
  serve(answer: (kind: string, content: string, reply: (content: string) => void) => void, interrupt: () => void): void;
  publish(kind: string, content: string): void;
  start(order: string): { next(): Promise<CellEvent>; stop(): void };
}

/** What the Go program calls as a cell's process. */
interface CellHost {
  order(): Promise<string>;
}

interface Navigator {
  deviceMemory?: number;
}
interface Window {
  _JUPYTERLAB?: Record<string, unknown>;
}

/** From Go's wasm_exec.js. */
declare class Go {
  argv: string[];
  env: Record<string, string>;
  exited: boolean;
  exit(code: number): void;
  importObject: { gojs: Record<string, (sp: number) => void> };
  run(instance: WebAssembly.Instance): Promise<void>;
  _scheduledTimeouts: Map<number, number>;
}

/** The parts of JupyterLab that the page's scripts use. */
declare namespace Jupyter {
  interface Signal {
    connect(slot: () => void): void;
  }
  interface Message {
    header: { msg_type: string; session: string };
    content: Record<string, any>;
  }
  interface Model {
    type: string;
    size: number;
    last_modified: string;
    content: { name: string }[];
  }
  interface Contents {
    get(path: string, options: { content: boolean }): Promise<Model>;
    save(path: string, model: { type: string; format: string; content?: string }): Promise<Model>;
    copy(path: string, folder: string): Promise<{ name: string }>;
    delete(path: string): Promise<void>;
    getDownloadUrl(path: string): Promise<string>;
  }
  type Bundle = Record<string, unknown>;
  interface Cell {
    cell_type: string;
    source: string | string[];
    outputs?: { data?: Bundle }[];
    attachments?: Record<string, Bundle>;
  }
  interface Notebook {
    cells: Cell[];
  }
  interface Context {
    path: string;
    ready: Promise<void>;
    isDisposed: boolean;
    model: { contentChanged: Signal; toJSON(): Notebook; fromJSON(notebook: Notebook): void };
    sessionContext: { ready: Promise<void>; restartKernel(): Promise<void> };
    save(): Promise<void>;
  }
  interface Panel {
    toolbar: { insertAfter(at: string, name: string, item: unknown): boolean };
  }
  interface App {
    restored: Promise<void>;
    commands: { execute(command: string, args: object): Promise<unknown> };
    serviceManager: { contents: Contents };
    docRegistry: { addWidgetExtension(factory: string, to: { createNew(panel: Panel, context: Context): void }): void };
  }
  interface KernelOptions {
    id: string;
    name: string;
    location: string;
    sendMessage(message: unknown): void;
  }
  /** The names that we take from the packages that the application shares. */
  interface Shared {
    BaseKernel: new (options: KernelOptions) => {
      isDisposed: boolean;
      disposed: Signal;
      handleMessage(message: Message): Promise<void>;
    };
    IKernelSpecs: unknown;
    IKernelClient: unknown;
    KernelMessage: { createMessage(options: Record<string, unknown>): unknown };
    PageConfig: { getBaseUrl(): string; getOption(name: string): string };
    ToolbarButton: new (options: { label: string; tooltip: string; onClick(): void }) => unknown;
    Notification: { info(message: string, options: Record<string, unknown>): string; dismiss(id: string): void };
    Dialog: Record<"cancelButton" | "okButton", (options?: { label: string }) => unknown>;
    showDialog(options: { title: string; body: string; buttons: unknown[] }): Promise<{ button: { accept: boolean } }>;
    showErrorMessage(title: string, error: unknown): Promise<void>;
  }
}
