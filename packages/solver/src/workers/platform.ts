import { asLimit } from "./errors.js";
import { Link } from "./link.js";

/** A worker as its parent sees it, under Node or in a browser. */
export interface Thread {
  readonly link: Link;
  /** Whether the worker is to keep the process alive. */
  hold(isHeld: boolean): void;
  terminate(): void;
}

export function coreCount(): number {
  const os = globalThis.process?.getBuiltinModule?.("node:os");
  return os?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** Starts a worker on a script. Throws where there are no workers. */
export function spawn(source: string): Thread {
  const node = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (node) {
    // The parent's flags may preload loaders or name a script, none of which the bundle wants.
    const worker = new node.Worker(source, { eval: true, execArgv: [] });
    const link = new Link((message) => worker.postMessage(message));
    worker.on("message", (message) => link.receive(message));
    worker.on("error", (error) => link.break(asLimit(error)));
    worker.on("exit", () => link.break(new Error("a worker ended unexpectedly")));
    return {
      link,
      hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  }
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  try {
    const worker = new Worker(url);
    const link = new Link((message) => worker.postMessage(message));
    worker.onmessage = (event) => link.receive(event.data);
    worker.onerror = (event) => link.break(new Error(event.message ?? "a worker could not start"));
    return { link, hold: () => {}, terminate: () => worker.terminate() };
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** In a worker, the link to its parent. */
export function parentLink(): Link {
  const port = globalThis.process?.getBuiltinModule?.("node:worker_threads")?.parentPort ?? self;
  const link = new Link((message) => port.postMessage(message));
  (port as Window).addEventListener("message", (event) => link.receive(event.data));
  return link;
}

/** Gives the event loop one turn, without the delay that browsers add to timers. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") setImmediate(resolve);
    else if (typeof MessageChannel !== "function") setTimeout(resolve);
    else {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    }
  });
}
