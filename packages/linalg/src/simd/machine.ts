import { LimitError } from "@koszul/core";
import { PLAIN, SHARED } from "./binary.generated.js";

/** The exports of assembly/index.ts, documented there. Addresses are bytes. */
export interface Kernel {
  clear(panel: number, columnCount: number): void;
  multiplicationsIn(panel: number): number;
  scatter(panel: number, lane: number, lead: number, columns: number, values: number, length: number): void;
  gather(panel: number, listed: number, count: number, rows: number, stride: number, kept: number): number;
  update(
    panel: number,
    slices: number,
    count: number,
    p: number,
    lanes: number,
    seedHigh: number,
    seedLow: number,
  ): void;
  addMultiple(target: number, source: number, length: number, c: number, p: number): void;
  scale(row: number, length: number, c: number, p: number): void;
  encode(row: number, length: number, p: number): void;
  zero(row: number, length: number): void;
  pick(targets: number, sources: number, rowCount: number, columns: number, count: number): void;
  addSparseProduct(
    target: number,
    vector: number,
    counts: number,
    entries: number,
    size: number,
    p: number,
  ): void;
  innerProduct(a: number, b: number, length: number, p: number): number;
  addProduct(
    scratch: number,
    targets: number,
    targetCount: number,
    factors: number,
    sources: number,
    sourceCount: number,
    firstTile: number,
    endTile: number,
    p: number,
  ): void;
  addConvolution(
    scratch: number,
    target: number,
    factors: number,
    factorCount: number,
    digits: number,
    digitCount: number,
    p: number,
  ): void;
}

const PAGE = 2 ** 16;
const MAX_PAGES = 2 ** 16;
/** Kernels may read, but not write, this far past the end of an allocation. */
const SLACK = 64;

/** The kernel and its memory, which is allocated as a stack. */
export class Machine {
  readonly kernel: Kernel;
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** The whole memory. Any allocation may replace this view. */
  words: Int32Array;
  private top = SLACK;

  constructor(shared: boolean) {
    const text = atob(shared ? SHARED : PLAIN);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    this.module = new WebAssembly.Module(bytes);
    this.memory = orOutOfMemory(() => new WebAssembly.Memory({ initial: 16, maximum: MAX_PAGES, shared }));
    this.kernel = new WebAssembly.Instance(this.module, { env: { memory: this.memory } })
      .exports as unknown as Kernel;
    this.words = new Int32Array(this.memory.buffer);
  }

  /** Runs `body` and frees what it allocated. */
  scope<T>(body: () => T): T {
    const { top } = this;
    try {
      return body();
    } finally {
      this.top = top;
    }
  }

  /** The address of `count` words with unspecified content, padded to whole vectors. */
  allocate(count: number, alignment: number = 16): number {
    const address = Math.ceil(this.top / alignment) * alignment;
    const top = address + Math.ceil(count / 4) * 16;
    const pages = this.words.length / (PAGE / 4);
    if (top + SLACK > pages * PAGE) {
      const needed = Math.ceil((top + SLACK) / PAGE);
      if (needed > MAX_PAGES)
        throw new LimitError("memory limit: a matrix needs more than WebAssembly's 4 GiB");
      // Untouched pages cost nothing, so the memory doubles.
      orOutOfMemory(() => this.memory.grow(Math.min(MAX_PAGES, Math.max(needed, 2 * pages)) - pages));
      this.words = new Int32Array(this.memory.buffer);
    }
    this.top = top;
    return address;
  }

  /** Copies words into a new allocation. */
  upload(values: ArrayLike<number>): number {
    const address = this.allocate(values.length + 4) + 4 * parityOf(values);
    this.words.set(values, address / 4);
    return address;
  }

  /** Copies words out. */
  download(address: number, count: number): Int32Array {
    return this.words.slice(address / 4, address / 4 + count);
  }
}

/** Whether an array starts at an odd word. V8 copies to shared memory byte by byte unless both ends agree in that. */
export function parityOf(values: ArrayLike<number>): number {
  return values instanceof Int32Array && values.length > 16 ? (values.byteOffset >> 2) & 1 : 0;
}

function orOutOfMemory<T>(reserve: () => T): T {
  try {
    return reserve();
  } catch (cause) {
    throw new LimitError("memory limit: the system refused more memory for WebAssembly", { cause });
  }
}

let instance: Machine | undefined;

/** This thread's machine, made on first use. Its memory is shared wherever workers could use it. */
export function machine(): Machine {
  instance ??= new Machine(
    typeof SharedArrayBuffer === "function" && "getBuiltinModule" in (globalThis.process ?? {}),
  );
  return instance;
}
