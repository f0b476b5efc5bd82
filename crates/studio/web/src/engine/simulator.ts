import { messageOf } from "../ui/notices";
import { Emitter, Signal } from "../ui/signal";
import { Clock } from "./clock";
import { Crash, type Engine } from "./engine";
import type { Calls, Display, Finding, Panel, Project, State } from "./protocol";

const SHORTEST_TICK_MS = 16;
const LONGEST_TICK_MS = 1000;

/** What the compiler said of one version of the project. */
export interface Report {
  project: Project;
  findings: Finding[];
  needs: string[];
  /** Whether this version runs. */
  isGood: boolean;
}

interface Version {
  project: Project;
  display: Display;
}

/** The running panel: it follows the edits, and keeps pace with real time. */
export class Simulator {
  readonly report = new Signal<Report | null>(null);
  readonly panel = new Signal<Panel | null>(null);
  readonly state = new Signal<State | null>(null);
  readonly values = new Signal<string[]>([]);
  readonly isPaused = new Signal(false);
  /** Why the present text does not run, apart from its errors. */
  readonly trouble = new Signal<string | null>(null);
  /** The panel starts afresh, with an empty journal. */
  readonly started = new Emitter();
  /** A step of the user's has been carried out. */
  readonly stepped = new Emitter<State>();
  readonly noticed = new Emitter<string>();

  private wanted: Version | null = null;
  private good: Version | null = null;
  private isLoadQueued = false;
  private hasRecovered = false;
  /** Counts the opened projects, so that late answers about an earlier one are dropped. */
  private generation = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly clock = new Clock();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly engine: Engine) {
    const follow = () => {
      this.clock.run(!this.isPaused.value && !document.hidden);
      this.schedule();
    };
    this.isPaused.watch(follow);
    document.addEventListener("visibilitychange", follow);
  }

  /** The project that the running panel was compiled from. */
  get runningProject(): Project | null {
    return this.good?.project ?? null;
  }

  /** Leaves the running panel for that of another project. */
  open(project: Project): void {
    this.generation++;
    this.stop();
    this.report.set(null);
    this.trouble.set(null);
    this.load({ project, display: {} });
  }

  edit(project: Project): void {
    if (project === this.wanted?.project) return;
    this.load({ project, display: this.wanted?.display ?? {} });
  }

  choose(display: Display): void {
    if (this.wanted) this.load({ ...this.wanted, display: { ...this.wanted.display, ...display } });
  }

  /** Carries out steps, at the time of this call however long they queue. */
  step(...steps: string[]): Promise<void> {
    return this.advance((ms) => this.engine.call("run", { ms, steps }), steps.length > 0);
  }

  /** Puts a snap into the journal. */
  snap(): Promise<void> {
    return this.advance((ms) => this.engine.call("snap", { ms }), true);
  }

  async restart(): Promise<void> {
    const generation = this.generation;
    if (!this.good && this.wanted) this.load(this.wanted);
    await this.enqueue(async () => {
      if (!this.good) return;
      const state = await this.engine.call("restart", {});
      if (generation !== this.generation) return;
      this.begin();
      this.show(state);
    });
  }

  /** Asks about the running panel, once the steps so far are done. */
  ask<K extends "journal" | "source" | "picture">(call: K, request: Calls[K][0]) {
    return this.enqueue(() => this.engine.call(call, request));
  }

  private async advance(call: (ms: number) => Promise<State>, isStep: boolean): Promise<void> {
    const [ms, generation] = [this.clock.take(), this.generation];
    await this.enqueue(async () => {
      if (!this.good || generation !== this.generation) return;
      const state = await call(ms);
      if (generation !== this.generation) return;
      this.show(state);
      if (isStep) this.stepped.emit(state);
    });
  }

  /** Of the edits that come while the engine is busy, only the latest is compiled. */
  private load(version: Version): void {
    this.wanted = version;
    if (this.isLoadQueued) return;
    this.isLoadQueued = true;
    this.enqueue(() => {
      this.isLoadQueued = false;
      this.hasRecovered = false;
      return this.compile(this.wanted ?? version);
    }).catch((error: unknown) => {
      if (!(error instanceof Crash)) this.trouble.set(messageOf(error));
    });
  }

  private async compile(version: Version): Promise<void> {
    const [generation, keepPlace] = [this.generation, this.good !== null];
    const answer = await this.engine.call("load", { ...version, keepPlace });
    if (generation !== this.generation) return;
    const { findings, needs, running, notice } = answer;
    this.trouble.set(null);
    if (running) this.adopt(version, running, keepPlace);
    this.report.set({ project: version.project, findings, needs, isGood: running !== null });
    if (notice && running) {
      // Only the size is kept, so that the notice comes once.
      const size = version.display.size === running.panel.size ? running.panel.size : undefined;
      if (this.wanted?.display === version.display) {
        this.wanted = { ...this.wanted, display: { size } };
      }
      this.noticed.emit(notice);
    }
  }

  private adopt(version: Version, running: { panel: Panel; state: State }, keepPlace: boolean) {
    this.good = version;
    if (!keepPlace) this.begin();
    this.panel.set(running.panel);
    this.show(running.state);
  }

  private enqueue<T>(job: () => Promise<T>): Promise<T> {
    let generation = this.generation;
    const done = this.queue.then(() => {
      generation = this.generation;
      return job();
    });
    this.queue = done
      .catch(async (error: unknown) => {
        if (error instanceof Crash && generation === this.generation) await this.recover(error);
      })
      .finally(() => this.schedule());
    return done;
  }

  /** Brings back the last good panel, but only once for each edit: it may be the cause. */
  private async recover(crash: Crash): Promise<void> {
    const [good, generation] = [this.hasRecovered ? null : this.good, this.generation];
    this.hasRecovered = true;
    const request = good && { ...good, keepPlace: false };
    const answer = request && (await this.engine.call("load", request).catch(() => null));
    if (generation !== this.generation) return;
    if (good && answer?.running) {
      this.adopt(good, answer.running, false);
      this.trouble.set(`${crash.message} The last good panel has started afresh.`);
    } else {
      this.stop();
      this.trouble.set(`${crash.message} Change the panel, or restart it to try again.`);
    }
  }

  private begin(): void {
    this.clock.take();
    this.started.emit();
  }

  private stop(): void {
    this.good = null;
    this.state.set(null);
    this.panel.set(null);
  }

  private show(state: State): void {
    if (state.values) this.values.set(state.values);
    this.state.set(state);
  }

  private schedule(): void {
    clearTimeout(this.timer);
    const state = this.state.value;
    if (!state || this.isPaused.value || document.hidden) return;
    const ms = Math.max(SHORTEST_TICK_MS, Math.min(state.dueIn ?? Infinity, LONGEST_TICK_MS));
    this.timer = setTimeout(() => {
      this.step().catch((error: unknown) => {
        if (!(error instanceof Crash)) this.trouble.set(messageOf(error));
      });
    }, ms);
  }
}
