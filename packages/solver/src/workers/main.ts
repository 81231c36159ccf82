import type { Job } from "@koszul/core";
import { runJob } from "../jobs/run-job.js";
import { serveCall } from "./isolate.js";
import { parentLink } from "./platform.js";

const link = parentLink();
link.handlers = {
  ready: () => true,
  job: (job: Partial<Job>) => runJob(link.unpack(job), { threads: 1 }),
  command: (call: Parameters<typeof serveCall>[1]) => serveCall(link, call),
};
