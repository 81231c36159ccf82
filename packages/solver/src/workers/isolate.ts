import { type MatrixPattern, type Progress, Run } from "@koszul/core";
import type { Field } from "@koszul/field";
import { isPolynomial, type Polynomial, type PolynomialRing } from "@koszul/polynomial";
import { COMMANDS } from "../commands/index.js";
import { decodeField, type EncodedField, encodeField } from "../jobs/encoding.js";
import type { Input } from "../options.js";
import type { AnyOptions, Request } from "../request.js";
import type { Link } from "./link.js";
import { acquireThread, releaseThread, workerSource } from "./pool.js";
import { remoteExecutor, serveExecutor } from "./remote-executor.js";
import { isPortable, type Packed, pack, unpack } from "./transfer.js";

const POLL_MS = 50;

type SentInput = string | Uint8Array | (string | Packed)[];
type SentPattern = Omit<MatrixPattern, "row"> & { entries: Int32Array[] };

/** A request without its functions and objects, which stay with the caller. */
interface Call {
  command: string;
  input: SentInput;
  operands: SentInput | undefined;
  options: AnyOptions;
  /** A field that was given as an object. */
  field: EncodedField | undefined;
  has: { onProgress: boolean; onMatrix: boolean; executor: boolean };
}

/** A result, with its ring and its one list of polynomials set apart. */
interface Reply {
  result: Record<string, unknown>;
  list?: { key: string; packed: Packed };
}

const sendInput = (input: Input): SentInput =>
  Array.isArray(input)
    ? input.map((f) => (typeof f === "string" ? f : pack(f.ring, [f])))
    : (input as string);

const receiveInput = (input: SentInput): Input =>
  Array.isArray(input) ? input.map((f) => (typeof f === "string" ? f : unpack(f).polynomials[0])) : input;

function toCall({ command, input, operands, options }: Request): Call | undefined {
  const { onProgress, onMatrix, executor, seed, threads, variables, limits, blocks, order } = options;
  const { method, criteria, exact, maxDegree, precision, complex, certify, rows, guess, first } = options;
  const given = typeof options.field === "object" ? options.field : undefined;
  const fields = [input, operands].flat().flatMap((f) => (isPolynomial(f) ? [f.ring.field] : []));
  if (![...new Set<Field<unknown>>(given ? [given, ...fields] : fields)].every(isPortable)) return undefined;
  return {
    command,
    input: sendInput(input),
    operands: operands && sendInput(operands),
    options: {
      ...{ seed, threads, variables, limits, blocks, order, field: given ? undefined : options.field },
      ...{ method, criteria, exact, maxDegree, precision, complex, certify, rows, guess, first },
    },
    field: given && encodeField(given),
    has: { onProgress: !!onProgress, onMatrix: !!onMatrix, executor: !!executor },
  };
}

/** In the worker: runs the command that `isolate` sent. */
export async function serveCall(link: Link, call: Call): Promise<Reply> {
  const { command, input, operands, has } = call;
  const options: AnyOptions = { ...call.options };
  if (call.field) options.field = decodeField(call.field);
  if (has.executor) options.executor = remoteExecutor(link);
  if (has.onProgress) options.onProgress = (progress) => link.notify("progress", progress);
  if (has.onMatrix) {
    options.onMatrix = (pattern) => {
      const { label, degree, rows, columns } = pattern;
      const entries = Array.from({ length: rows }, (_, i) => Int32Array.from(pattern.row(i)));
      link.notify("matrix", { label, degree, rows, columns, entries });
    };
  }
  const request = {
    command,
    input: receiveInput(input),
    operands: operands && receiveInput(operands),
    options,
  };
  const result: Record<string, unknown> = { ...(await COMMANDS[command](request, new Run(options))) };
  const key = ["basis", "normalForms"].find((name) => name in result);
  if (!key) return { result };
  const packed = pack(result.ring as PolynomialRing<unknown>, result[key] as Polynomial<unknown>[]);
  return { result: { ...result, ring: null, [key]: null }, list: { key, packed } };
}

/**
 * Runs a request in a worker, which is ended the moment that the run is to stop, however deep in a matrix it
 * is. Returns undefined if the request has no `AbortSignal`, or cannot be moved.
 */
export async function isolate(request: Request, run: Run): Promise<object | undefined> {
  const { executor, threads } = request.options;
  const signal = request.options.signal as AbortSignal | undefined;
  const call = typeof signal?.addEventListener === "function" ? toCall(request) : undefined;
  const thread = call && (await acquireThread(await workerSource(), true));
  if (!signal || !thread) return undefined;

  const { link } = thread;
  const check = (): void => {
    try {
      run.checkpoint();
    } catch (error) {
      link.break(error);
    }
  };
  const batches = new AbortController();
  const served = executor && serveExecutor(link, executor, { signal: batches.signal, threads });
  link.handlers = {
    ...served,
    progress: (progress: Progress) => run.progress(progress),
    matrix: ({ entries, ...shape }: SentPattern) => run.matrix(() => ({ ...shape, row: (i) => entries[i] })),
  };
  const timer = setInterval(check, POLL_MS);
  signal.addEventListener("abort", check);
  try {
    check();
    const { result, list } = await link.call<Reply>("command", call);
    if (!list) return result;
    const { ring, polynomials } = unpack(list.packed);
    return { ...result, ring, [list.key]: polynomials };
  } finally {
    clearInterval(timer);
    signal.removeEventListener("abort", check);
    if (!link.isBroken) releaseThread(thread);
    else {
      thread.terminate();
      batches.abort();
      served?.close().catch(() => {});
    }
  }
}
