#!/usr/bin/env node
// The supervisor. The work happens in a child process, because only a process can be stopped at any
// instruction and can run out of heap without taking its observer along; a worker thread can do neither.
import { type StdioOptions, spawn } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { constants, totalmem } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { isatty } from "node:tty";
import { ProgressLine } from "./progress-line.js";
import { BUG_ADVICE, EXIT, type Message, SESSION_VARIABLE, type Session, SIGNALS } from "./protocol.js";

/** How long a child that handles signals, to cancel remote jobs, gets before it is killed. */
const GRACE_MS = 700;
/** Timers overflow past this. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const args = process.argv.slice(2);

/** V8 caps its heap at a few GB whatever the machine has. A cap that the user chose stands. */
function heapFlags(): string[] {
  if (/max.old.space.size/.test(`${process.env.NODE_OPTIONS} ${process.execArgv}`)) return [];
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return [`--max-old-space-size=${Math.floor((0.75 * memory) / 2 ** 20)}`];
}

/** V8 reserves 10 GB of addresses around a WebAssembly memory, which `ulimit -v` on a shared machine refuses. */
function addressFlags(): string[] {
  const [limits, flag] = ["/proc/self/limits", "--disable-wasm-trap-handler"];
  const isCapped = existsSync(limits) && /^Max address space +\d/m.test(readFileSync(limits, "latin1"));
  return isCapped && process.allowedNodeEnvironmentFlags.has(flag) ? [flag] : [];
}

/**
 * V8 11 has no middle tier, and on a run of a few seconds its optimizer spends half a core on inlining, and on code
 * that soon falls idle, for no gain. Node refuses flags that it does not know, so later versions get none.
 */
function compilerFlags(): string[] {
  if (!process.versions.v8?.startsWith("11.")) return [];
  return [
    "--max-inlined-bytecode-size=250",
    "--max-inlined-bytecode-size-cumulative=450",
    "--no-turbo-loop-peeling",
    "--interrupt-budget=150000",
  ];
}

/** Descriptors that arguments name, as shells do for `<(…)`, keep their numbers; the channel comes last. */
function descriptors(): Extract<StdioOptions, unknown[]> {
  const named = args.map((arg) => Number(/\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(arg)?.[1] ?? 0));
  const others = Array.from({ length: Math.max(2, ...named) - 2 }, (_, i) => i + 3);
  return ["inherit", "inherit", "pipe", ...others.map((fd) => (named.includes(fd) ? fd : null)), "pipe"];
}

function environment(session: Session): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...process.env, [SESSION_VARIABLE]: JSON.stringify(session) };
  // Node spends longer on reading extra certificates than on the rest of its start; only TLS needs them.
  const usesTls = [...args, ...Object.values(env)].some((text) => text?.includes("rediss:"));
  if (!usesTls) delete env.NODE_EXTRA_CA_CERTS;
  return env;
}

const stdio = descriptors();
const session: Session = {
  channel: stdio.length - 1,
  supervisor: process.pid,
  terminal: isatty(1),
  progress: isatty(2) && process.env.TERM !== "dumb",
};
const child = spawn(
  process.execPath,
  [
    ...heapFlags(),
    ...addressFlags(),
    ...compilerFlags(),
    ...process.execArgv,
    join(__dirname, "load.cjs"),
    ...args,
  ],
  { stdio, env: environment(session) },
);

const progress = new ProgressLine();
let file: Extract<Message, { type: "file" }> | undefined;
let stopped: { signal: NodeJS.Signals } | { seconds: number } | undefined;
/** The child's own standard error: Node's warnings, or V8's report of a crash. */
let diagnostics = "";

function print(stream: "stdout" | "stderr", text: string): void {
  progress.erase();
  // A reader that has gone away is no reason to fail.
  if (process[stream].listenerCount("error") === 0) process[stream].on("error", () => {});
  process[stream].write(text);
}

function fail(code: number, text: string): void {
  print("stderr", `koszul: ${text}\n`);
  process.exitCode = code;
}

function stop(reason: NonNullable<typeof stopped>): void {
  stopped ??= reason;
  child.kill("signal" in reason ? reason.signal : "SIGTERM");
  setTimeout(() => child.kill("SIGKILL"), GRACE_MS).unref();
}

function receive(message: Message): void {
  if (message.type === "print") print(message.stream, message.text);
  else if (message.type === "progress") progress.show(message.text);
  else if (message.type === "file") file = message;
  else {
    const remaining = Math.max(0, 1000 * (message.seconds - process.uptime()));
    if (remaining < LONGEST_TIMER_MS) setTimeout(stop, remaining, message).unref();
  }
}

/** Ends by the signal itself, which is how a shell knows to break out of a loop. */
function die(signal: NodeJS.Signals): void {
  process.exitCode = 128 + constants.signals[signal];
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

function explainCrash(signal: NodeJS.Signals | null): void {
  if (/out of memory|allocation failed|invalid (\w+ )?size|bad_alloc|\bOOM\b/i.test(diagnostics)) {
    const advice = "NODE_OPTIONS=--max-old-space-size=MEGABYTES sets its size";
    fail(EXIT.limit, `out of memory: the JavaScript heap reached its limit (${advice})`);
  } else if (signal === "SIGKILL")
    fail(EXIT.limit, "the computation was killed, most likely for lack of memory");
  else if (signal === "SIGXCPU") fail(EXIT.limit, "the system's limit on processor time was reached");
  else fail(EXIT.bug, `the computation crashed${signal ? ` with ${signal}` : ""}. ${BUG_ADVICE}`);
}

function finish(code: number | null, signal: NodeJS.Signals | null): void {
  progress.show("");
  if (process.env.KOSZUL_DEBUG) print("stderr", diagnostics);
  try {
    if (file && code === EXIT.answer) renameSync(file.temporary, file.target);
  } catch (error) {
    fail(EXIT.input, `cannot write ${file?.target}: ${(error as Error).message}`);
  }
  if (file) rmSync(file.temporary, { force: true });
  if (code === EXIT.answer) return;
  if (stopped && "seconds" in stopped) fail(EXIT.limit, `the time limit of ${stopped.seconds} s was reached`);
  else if (stopped) die(stopped.signal);
  else if (SIGNALS.some((name) => name === signal)) die(signal as NodeJS.Signals);
  else if (code === null || code > EXIT.unavailable || (code === EXIT.bug && diagnostics))
    explainCrash(signal);
  else process.exitCode = code;
}

let partial = "";
(child.stdio[session.channel] as Readable).setEncoding("utf8").on("data", (text: string) => {
  const lines = (partial + text).split("\n");
  partial = lines.pop() as string;
  for (const line of lines) receive(JSON.parse(line));
});
child.stderr?.setEncoding("utf8").on("data", (text: string) => {
  diagnostics = (diagnostics + text).slice(-(2 ** 16));
});
child.on("error", (error) => fail(EXIT.limit, `cannot start the computation: ${error.message}`));
child.on("close", (code, signal) => child.pid !== undefined && finish(code, signal));
for (const signal of SIGNALS) process.on(signal, () => stop({ signal }));
