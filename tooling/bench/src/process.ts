import { spawn, spawnSync } from "node:child_process";

/** How one process went. */
export interface Timing {
  /** `capped` makes `seconds` a lower bound. */
  outcome: "finished" | "capped" | "failed";
  seconds: number;
  /** The peak resident memory of its largest process; undefined without GNU time. */
  megabytes?: number;
  /** The end of its standard error. */
  errors: string;
}

const TIME = "/usr/bin/time";
const hasGnuTime = spawnSync(TIME, ["-f", "%M", "true"]).status === 0;

/** What a program prints when asked for its version; undefined if it is not installed. */
export function versionOf(program: string, flag: string): string | undefined {
  const { error, stdout } = spawnSync(program, [flag], { encoding: "utf8", input: "", timeout: 10_000 });
  return error ? undefined : (/\d+\.\d+[.\w]*/.exec(stdout)?.[0] ?? "");
}

/** Runs a command for at most `cap` seconds, by the wall clock. */
export function timeCommand(command: readonly string[], cap: number): Promise<Timing> {
  const [program, ...args] = hasGnuTime ? [TIME, "-f", "\npeak %M", ...command] : command;
  const started = performance.now();
  // A process group of its own lets one signal reach everything that it starts.
  const child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"], detached: true });
  const kill = (): void => {
    if (child.pid !== undefined && child.exitCode === null) process.kill(-child.pid, "SIGKILL");
  };
  let errors = "";
  child.stderr.on("data", (text) => {
    errors = `${errors}${text}`.slice(-2000);
  });
  const timer = setTimeout(kill, 1000 * cap);
  process.on("exit", kill);
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => {
      const seconds = (performance.now() - started) / 1000;
      clearTimeout(timer);
      process.off("exit", kill);
      if (code !== 0 && seconds >= cap) return resolve({ outcome: "capped", seconds: cap, errors });
      const peak = /\npeak (\d+)\n$/.exec(errors);
      resolve({
        outcome: code === 0 ? "finished" : "failed",
        seconds,
        megabytes: peak ? Number(peak[1]) / 1024 : undefined,
        errors: errors.slice(0, peak?.index).trim(),
      });
    });
  });
}
