/** After a longer gap the computer has slept, and the panel need not catch up. */
const LONGEST_GAP_MS = 10_000;

/** Hands out real time in whole milliseconds, without drift. */
export class Clock {
  private taken = performance.now();
  private isRunning = true;

  /** The time that has run since the last call. */
  take(): number {
    const ms = Math.floor(performance.now() - this.taken);
    this.taken += ms;
    return this.isRunning ? Math.min(ms, LONGEST_GAP_MS) : 0;
  }

  run(isRunning: boolean): void {
    if (isRunning !== this.isRunning) this.taken = performance.now();
    this.isRunning = isRunning;
  }
}
