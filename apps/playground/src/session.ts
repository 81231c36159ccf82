import type { Question, Report } from "./messages.js";

/** One question at a time in a worker. The worker is kept warm between questions, and ended to cancel one. */
export class Session {
  private readonly onReport: (report: Report) => void;
  private worker: Worker | undefined;
  private isWorking = false;

  constructor(onReport: (report: Report) => void) {
    this.onReport = onReport;
  }

  get isBusy(): boolean {
    return this.isWorking;
  }

  ask(question: Question): void {
    this.cancel();
    this.worker ??= this.start();
    this.isWorking = true;
    this.worker.postMessage(question);
  }

  cancel(): void {
    if (!this.isWorking) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.isWorking = false;
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Report>) => {
      if (worker !== this.worker) return;
      if (data.kind === "study" || data.kind === "failure") this.isWorking = false;
      this.onReport(data);
    });
    worker.addEventListener("error", ({ message = "it could not be loaded" }) => {
      if (worker !== this.worker) return;
      this.cancel();
      this.onReport({ kind: "failure", failure: { reason: `The solver stopped: ${message}` } });
    });
    return worker;
  }
}
