import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { formatSystem } from "@koszul/polynomial";
import { type Answer, koszulAnswer, msolveAnswer, singularAnswer } from "./answers.js";
import { generate } from "./families.js";
import { type Timing, timeCommand, versionOf } from "./process.js";
import { withWorkers } from "./workers.js";

/** The prime at which programs are compared: msolve is slower both at 2^31 − 1 and below 2^16. */
export const P = 1073741827;

/** A command that takes this many seconds averages the noise out by itself, and is never repeated. */
export const LONG_RUN = 15;

/** One part of the report. To add one, write a file in sections/ and list it in sections/index.ts. */
export interface Section {
  /** The word that selects it on the command line. */
  name: string;
  title: string;
  /** Measures, and returns blocks of Markdown. */
  run(bench: Bench): Promise<string[]>;
}

export interface Task {
  /**
   * A name from families.ts. For `minors-…` and `critical-…`, Koszul is given the problem before expansion; but not
   * over Q, where `critical` would also find the objective's values, which msolve does not.
   */
  system: string;
  goal: "gb" | "solve";
  /** The default is `P`; 0 is Q. */
  characteristic?: number;
  /** Truncates Koszul's basis at this degree. */
  maxDegree?: number;
}

export interface KoszulRun {
  /** The default is `auto`. */
  method?: string;
  /** The default is 1. */
  threads?: number;
  /** Runs it on a new cluster of this many workers. */
  workers?: number;
  /** Another task for that cluster to do first, untimed, so that its workers have compiled their code. */
  after?: Task;
  /** Runs it this many times at once, and counts the slowest. The default is 1. */
  copies?: number;
  /** More arguments. */
  flags?: readonly string[];
  /** A tighter cap, in seconds, where a bound is enough. */
  cap?: number;
}

export type Measurement = Timing & Answer;

export interface Settings {
  /** The path of the built command. */
  bin: string;
  /** Seconds for one run of each program; 0 leaves a peer out. */
  caps: { koszul: number; msolve: number; singular: number };
  /** Whether to take the small stand-ins of the cases, which only show that the benchmark works. */
  tiny: boolean;
  /** How often to run each short command, of which the median counts. */
  repeat: number;
}

/**
 * Runs the programs, one at a time. Measurements that are asked for together take turns at their repetitions, so
 * that a machine whose speed drifts treats them alike. All answers to one task must agree.
 */
export class Bench {
  readonly settings: Settings;
  /** Scratch space, removed at exit. */
  readonly directory: string = mkdtempSync(join(tmpdir(), "koszul-bench-"));
  /** Undefined for a peer that is missing or left out. */
  readonly versions: { msolve?: string; singular?: string };
  /** Disagreements and failures. */
  readonly faults: string[] = [];
  private patterns: readonly string[] = [""];
  private readonly msolvePath = process.env.MSOLVE ?? "msolve";
  private started = 0;
  private readonly files = new Set<string>();
  private readonly measured = new Map<string, Map<string, Measurement>>();
  /** The measurements of this section. Older ones are too far away in time to compare with. */
  private readonly recent = new Set<Measurement>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(settings: Settings) {
    this.settings = settings;
    this.versions = {
      msolve: settings.caps.msolve > 0 ? versionOf(this.msolvePath, "-V") : undefined,
      singular: settings.caps.singular > 0 ? versionOf("Singular", "--dump-versiontuple") : undefined,
    };
    process.on("exit", () => rmSync(this.directory, { recursive: true, force: true }));
  }

  /** Starts a section, of which only the cases that contain one of the patterns are run. */
  begin(patterns: readonly string[]): void {
    this.patterns = patterns;
    this.recent.clear();
  }

  /** The cases to run, out of the real ones or, with --tiny, their stand-ins. */
  cases<T>(real: readonly T[], tiny: readonly T[]): T[] {
    const isWanted = (item: T): boolean => this.patterns.some((text) => JSON.stringify(item).includes(text));
    return (this.settings.tiny ? tiny : real).filter(isWanted);
  }

  /** The path of a system in msolve's format. */
  file(system: string, characteristic: number = P): string {
    const path = join(this.directory, `${system}.${characteristic}.ms`);
    if (!this.files.has(path)) {
      const polynomials = generate(system, characteristic);
      writeFileSync(path, formatSystem(polynomials[0].ring, polynomials));
      this.files.add(path);
    }
    return path;
  }

  async koszul(
    task: Task,
    { method = "auto", threads = 1, workers = 0, after, copies = 1, flags = [], cap }: KoszulRun = {},
  ): Promise<Measurement> {
    const { bin, caps } = this.settings;
    const options = ["--method", method, "--threads", `${threads}`, ...flags];
    if (task.maxDegree !== undefined) options.push("--max-degree", `${task.maxDegree}`);
    const seconds = Math.min(caps.koszul, cap ?? caps.koszul);
    const command = [process.execPath, bin, ...this.koszulArguments(task), ...options, "--json", "--stats"];
    const time = async (output: string, ...more: string[]): Promise<Timing> => {
      const outputs = Array.from({ length: copies }, (_, i) => (i === 0 ? output : devNull));
      const timings = await Promise.all(
        outputs.map((to) => timeCommand([...command, ...more, "-o", to], seconds)),
      );
      return timings.reduce((a, b) =>
        b.outcome === "failed" || (a.outcome !== "failed" && b.seconds > a.seconds) ? b : a,
      );
    };
    // Each try gets an empty cluster, or it would find the results of the one before.
    const onCluster = async (output: string, url: string): Promise<Timing> => {
      if (after)
        await timeCommand([process.execPath, bin, ...this.koszulArguments(after), "--cluster", url], seconds);
      return time(output, "--cluster", url);
    };
    const attempt = (output: string): Promise<Timing> =>
      workers > 0 ? withWorkers(bin, workers, (url) => onCluster(output, url)) : time(output);
    const setting = [
      workers > 0 && `on ${workers} workers`,
      after && `after ${after.system}`,
      copies > 1 && `${copies} at once`,
    ];
    return this.measure(
      task,
      ["koszul", ...options, ...setting.filter(Boolean)].join(" "),
      seconds,
      attempt,
      koszulAnswer,
    );
  }

  /** msolve on one thread: with `-l 44` over prime fields, and in its default mode over Q. */
  async msolve(task: Task): Promise<Measurement | undefined> {
    if (this.versions.msolve === undefined) return undefined;
    const { system, goal, characteristic = P } = task;
    const command = (output: string): string[] => [
      ...[this.msolvePath, "-f", this.file(system, characteristic), "-o", output, "-t", "1"],
      ...(characteristic > 0 ? ["-l", "44"] : []),
      ...(goal === "gb" ? ["-g", "2"] : []),
    ];
    const read = (output: string): Answer => msolveAnswer(output, goal, characteristic);
    const cap = this.settings.caps.msolve;
    return this.measure(task, "msolve", cap, (output) => timeCommand(command(output), cap), read);
  }

  /** The reduced basis by Singular's `std`. */
  async singular(system: string, characteristic: number = P): Promise<Measurement | undefined> {
    if (this.versions.singular === undefined) return undefined;
    const command = (output: string): string[] => {
      const polynomials = generate(system, characteristic);
      const script = join(this.directory, "script.sing");
      const lines = [
        `ring r = ${characteristic}, (${polynomials[0].ring.variables}), dp;`,
        `option(redSB); ideal g = std(ideal(${polynomials.join(",\n")}));`,
        `write(":w ${output}", size(g)); write(":a ${output}", g); quit;`,
      ];
      writeFileSync(script, `${lines.join("\n")}\n`);
      return ["Singular", "-q", "--no-rc", script];
    };
    const task: Task = { system, goal: "gb", characteristic };
    const cap = this.settings.caps.singular;
    return this.measure(task, "Singular", cap, (output) => timeCommand(command(output), cap), singularAnswer);
  }

  private koszulArguments({ system, goal, characteristic }: Task): string[] {
    const [family, rows] = system.split("-");
    const input = (other: string): string => this.file(system.replace(family, other), characteristic);
    if (family === "critical" && characteristic !== 0)
      return ["critical", input("objective"), ...(goal === "gb" ? ["--gb"] : [])];
    if (family === "minors" && goal === "gb") return ["minors", input("matrix"), "--rows", rows];
    return [goal, input(family)];
  }

  private async measure(
    task: Task,
    program: string,
    cap: number,
    attempt: (output: string) => Promise<Timing>,
    read: (output: string) => Answer,
  ): Promise<Measurement> {
    const { goal, system, characteristic = P, maxDegree } = task;
    const truncation = maxDegree === undefined ? "" : ` to degree ${maxDegree}`;
    const name = `${goal} ${system} over ${characteristic || "Q"}${truncation}`;
    const runs = this.measured.get(name) ?? new Map<string, Measurement>();
    this.measured.set(name, runs);
    const known = runs.get(program);
    if (known && this.recent.has(known) && (known.outcome !== "capped" || known.seconds >= cap)) return known;

    const tries: Measurement[] = [];
    do {
      const output = join(this.directory, `result-${this.started++}`);
      const turn = this.lastTurn.then(async (): Promise<Measurement> => {
        const timing = await attempt(output);
        const answer = timing.outcome === "finished" ? read(output) : {};
        rmSync(output, { force: true });
        process.stderr.write(`${name}, ${program}: ${timing.outcome} after ${timing.seconds.toFixed(2)} s\n`);
        return { ...timing, ...answer };
      });
      this.lastTurn = turn.catch(() => {});
      tries.push(await turn);
    } while (
      tries.length < this.settings.repeat &&
      tries[0].outcome === "finished" &&
      tries[0].seconds < LONG_RUN
    );
    const result =
      tries.find(({ outcome }) => outcome === "failed") ??
      tries.sort((a, b) => a.seconds - b.seconds)[tries.length >> 1];
    if (result.outcome === "failed") this.faults.push(`${name}, ${program}: ${result.errors.split("\n")[0]}`);
    for (const [other, earlier] of runs) {
      for (const key of ["basisSize", "degree", "solutions"] as const) {
        const [a, b] = [result[key], earlier[key]];
        if (a === undefined || b === undefined || a === b) continue;
        this.faults.push(`${name}: DISAGREEMENT on ${key}, ${a} by ${program} and ${b} by ${other}`);
        process.exitCode = 1;
      }
    }
    runs.set(program, result);
    this.recent.add(result);
    return result;
  }
}
