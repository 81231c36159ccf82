import { unavailable } from "./connection.js";

/** How long something may be missing before it is worth a notice. */
const NOTICE_MS = 1000;

/** Times a wait for something that should be there: it is announced, and it ends. */
export class Patience {
  private readonly limit: number;
  private readonly notice: (text: string) => void;
  private readonly complaint: string;
  private waited = 0;

  constructor(limit: number, notice: (text: string) => void, complaint: string) {
    this.limit = limit;
    this.notice = notice;
    this.complaint = complaint;
  }

  /** Counts time spent waiting. The clock will not do, because this thread also computes. */
  spend(ms: number): void {
    const [before, threshold] = [this.waited, Math.min(NOTICE_MS, this.limit / 2)];
    this.waited += ms;
    if (before < threshold && this.waited >= threshold)
      this.notice(`${this.complaint}; waiting up to ${this.limit / 1000} s`);
    if (this.waited >= this.limit)
      throw unavailable(`${this.complaint}; gave up after ${this.limit / 1000} s`);
  }

  reset(): void {
    this.waited = 0;
  }
}
