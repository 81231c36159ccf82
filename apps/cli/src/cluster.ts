import { type Cluster, connectCluster } from "@koszul/cluster";
import { Option } from "commander";
import { seconds } from "./flags.js";
import { SIGNALS } from "./protocol.js";
import { note } from "./session.js";

/** The durations are in seconds. */
export interface ClusterFlags {
  cluster?: string;
  clusterWait?: number;
  clusterKeep?: number;
}

export const urlFlag = (meaning: string): Option =>
  new Option("--cluster <URL>", meaning).env("KOSZUL_CLUSTER");

export const clusterFlags = (): Option[] =>
  [
    urlFlag("run primes and guesses on the workers at redis://HOST:PORT"),
    new Option("--cluster-wait <SECONDS>", "how long to wait for Redis or a worker (default: 30)").argParser(
      seconds,
    ),
    new Option(
      "--cluster-keep <SECONDS>",
      "how long results are kept for a rerun (default: 86400)",
    ).argParser(seconds),
  ].map((option) => option.helpGroup("Cluster:"));

export const onNotice = (text: string): void => note(`koszul: ${text}\n`);

/** Seconds as whole milliseconds, within what the cluster takes. */
export const milliseconds = (
  time: number | undefined,
  least: number,
  most: number = 2 ** 50,
): number | undefined =>
  time === undefined ? undefined : Math.min(Math.max(Math.round(1000 * time), least), most);

/** Calls `compute` with the cluster that the flags name, if any. A signal cancels its pending jobs. */
export async function withCluster<R>(
  flags: ClusterFlags,
  compute: (cluster?: Cluster) => Promise<R>,
): Promise<R> {
  if (!flags.cluster) return compute();
  const cluster = await connectCluster(flags.cluster, {
    patience: milliseconds(flags.clusterWait, 1),
    retention: milliseconds(flags.clusterKeep, 1000),
    onNotice,
  });
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, cancel);
  };
  const cancel = (signal: NodeJS.Signals): void =>
    void cluster.close().then(() => {
      release();
      process.kill(process.pid, signal);
    });
  for (const signal of SIGNALS) process.on(signal, cancel);
  try {
    const result = await compute(cluster);
    if (cluster.stats.jobs === 0)
      onNotice("the cluster was not used: only work over Q and --guess split into jobs");
    return result;
  } finally {
    await cluster.close();
    release();
  }
}
