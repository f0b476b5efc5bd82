import type { Simulator } from "../engine/simulator";
import { attempt } from "../ui/notices";
import { Emitter, Signal } from "../ui/signal";

/** Detents that come sooner than this are timed, so that an editor may accelerate. */
const QUICK_MS = 250;

/** Turns what fingers do into steps. A key is down while anything holds it. */
export class Input {
  readonly down = new Signal<ReadonlySet<string>>(new Set());
  readonly turned = new Emitter<number>();
  /** The key that each pointer, latch or key of the keyboard holds. */
  private readonly holders = new Map<string, string>();
  private lastTurn = -Infinity;

  constructor(private readonly simulator: Simulator) {
    addEventListener("blur", () => this.releaseAll());
    document.addEventListener("visibilitychange", () => this.releaseAll());
    simulator.started.listen(() => {
      this.holders.clear();
      this.down.set(new Set());
    });
  }

  isHolding(holder: string): boolean {
    return this.holders.has(holder);
  }

  hold(holder: string, key: string): void {
    if (this.holders.has(holder)) return;
    this.holders.set(holder, key);
    this.send();
  }

  release(holder: string): void {
    if (this.holders.delete(holder)) this.send();
  }

  /** Lets go with every holder whose name starts with `prefix`. */
  releaseAll(prefix = ""): void {
    for (const holder of this.holders.keys()) if (holder.startsWith(prefix)) this.release(holder);
  }

  /** A press that has no duration, as from a screen reader. */
  click(key: string): void {
    attempt(this.simulator.step(`press ${key}`));
  }

  turn(detents: number, mayAccelerate = true): void {
    if (detents === 0) return;
    const isQuick = mayAccelerate && performance.now() - this.lastTurn < QUICK_MS;
    this.lastTurn = performance.now();
    // The real time has passed before the step, so the spin itself takes none.
    attempt(this.simulator.step(isQuick ? `spin ${detents} 0` : `turn ${detents}`));
    this.turned.emit(detents);
  }

  private send(): void {
    const [before, now] = [this.down.value, new Set(this.holders.values())];
    const steps = [
      ...[...before].filter((key) => !now.has(key)).map((key) => `keyup ${key}`),
      ...[...now].filter((key) => !before.has(key)).map((key) => `keydown ${key}`),
    ];
    this.down.set(now);
    if (steps.length > 0) attempt(this.simulator.step(...steps));
  }
}
