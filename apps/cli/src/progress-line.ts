const REDRAW_MS = 100;
/** Runs that end sooner show nothing. */
const QUIET_SECONDS = 0.5;
const ERASE = "\r\x1b[K";

function clock(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(1)} s`;
  return `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}

/** One line of a terminal that says what the run is doing. Its clock ticks however busy the run is. */
export class ProgressLine {
  private text = "";
  private timer: NodeJS.Timeout | undefined;
  private isDrawn = false;

  /** The empty text removes the line. */
  show(text: string): void {
    this.text = text;
    if (text === "") this.erase();
    else this.timer ??= setInterval(() => this.draw(), REDRAW_MS).unref();
  }

  /** Makes room for other output; the line returns below it. */
  erase(): void {
    if (this.isDrawn) process.stderr.write(ERASE);
    this.isDrawn = false;
  }

  private draw(): void {
    if (this.text === "" || process.uptime() < QUIET_SECONDS) return;
    const width = (process.stderr.columns || 80) - 1;
    process.stderr.write(ERASE + `[${clock(process.uptime())}] ${this.text}`.slice(0, width));
    this.isDrawn = true;
  }
}
