import type { Engine } from "../engine/engine";
import type { Project } from "../engine/protocol";
import type { Simulator } from "../engine/simulator";
import { freePath, testFilesOf } from "../project/paths";
import { lineOf } from "../project/text";
import type { Workspace } from "../project/workspace";
import { attempt, tell } from "../ui/notices";
import { Emitter, Signal } from "../ui/signal";

interface Recording {
  /** The version that it runs on, and the parts and translations which that names. */
  project: Project;
  needs: string[];
  /** The steps so far. They are kept at hand, since a closing page cannot wait for the engine. */
  lines: string[];
  /** How many of them the steps file has been given. */
  written: number;
  /** Its project's place in the store, once another is open. */
  leftIn?: string | null;
}

/** Writes what the user does into the panel's steps, and its pictures into the snapshot. */
export class Recorder {
  /** The number of pictures taken, or null when nothing is being recorded. */
  readonly snaps = new Signal<number | null>(null);
  readonly saved = new Emitter();
  private current: Recording | null = null;
  /** Those of the open project that may still be waiting for their pictures. */
  private readonly unsettled = new Set<Recording>();

  constructor(
    private readonly workspace: Workspace,
    private readonly simulator: Simulator,
    private readonly engine: Engine,
  ) {
    simulator.stepped.listen(() => this.current && attempt(this.catchUp(this.current)));
    simulator.started.listen(() => this.interrupt("The restart"));
    workspace.leaving.listen(() => {
      this.interrupt(`Leaving “${workspace.project.value.name}”`);
      for (const recording of this.unsettled) recording.leftIn = workspace.id.value;
      this.unsettled.clear();
    });
    // A watcher must not change what it watches.
    workspace.project.watch(() =>
      queueMicrotask(() => {
        if (this.current && !this.fits(this.current)) this.interrupt("The edit of the panel");
      }),
    );
    const keep = () => this.current && this.writeSteps(this.current);
    addEventListener("pagehide", keep);
    document.addEventListener("visibilitychange", () => document.hidden && keep());
  }

  async start(): Promise<void> {
    await this.simulator.restart();
    const [project, report] = [this.simulator.runningProject, this.simulator.report.value];
    const recording = project && report && { project, needs: report.needs, lines: [], written: 0 };
    if (!recording || !this.fits(recording)) {
      throw new Error("Mend the panel's errors before recording.");
    }
    this.current = recording;
    this.unsettled.add(recording);
    this.snaps.set(0);
  }

  async snap(): Promise<void> {
    const recording = this.current;
    if (!recording) return;
    await this.simulator.snap();
    await this.catchUp(recording);
    if (recording === this.current) await this.save(recording);
  }

  async stop(): Promise<void> {
    const recording = this.current;
    if (!recording) return;
    await this.catchUp(recording);
    if (recording !== this.current) return;
    await this.finish(recording);
    if (recording.leftIn === undefined) this.saved.emit();
  }

  /** Whether the panel is still the one that `recording` began with. */
  private fits({ project, needs }: Recording): boolean {
    const { panel, files } = this.workspace.project.value;
    const isSame = (path: string) => files[path] === project.files[path];
    return files[panel] === project.files[project.panel] && needs.every(isSame);
  }

  private async catchUp(recording: Recording): Promise<void> {
    const journal = await this.simulator.ask("journal", {});
    if (recording !== this.current) return;
    const lines = journal.split("\n").slice(0, -1);
    // The last wait is still growing.
    while (lines.at(-1)?.startsWith("wait ")) lines.pop();
    recording.lines = lines;
    this.snaps.set(lines.filter((line) => line.startsWith("snap ")).length);
  }

  private interrupt(cause: string): void {
    if (!this.current) return;
    const { steps } = testFilesOf(this.workspace.project.value.panel);
    const kept = this.current.lines.length > 0 ? ` It is saved in \`${steps}\`.` : "";
    attempt(this.finish(this.current));
    // Opening a project clears the notices.
    queueMicrotask(() => tell(`${cause} has ended the recording.${kept}`));
  }

  private finish(recording: Recording): Promise<void> {
    this.current = null;
    this.snaps.set(null);
    return this.save(recording).finally(() => this.unsettled.delete(recording));
  }

  /** Later steps are added at the end, so that what the user has typed meanwhile stays. */
  private writeSteps(recording: Recording): void {
    const { lines, written } = recording;
    if (lines.length === written) return;
    const { panel, files } = this.workspace.project.value;
    const { steps } = testFilesOf(panel);
    const earlier = files[steps]?.trim() ? files[steps] : "";
    if (written === 0 && earlier) {
      const backup = freePath(`${steps}.bak`, files);
      this.workspace.addFile(backup, earlier);
      tell(`The earlier steps are kept as \`${backup}\`.`);
    }
    const all =
      written > 0 && earlier ? [earlier.replace(/\n$/, ""), ...lines.slice(written)] : lines;
    recording.written = lines.length;
    this.workspace.write({ [steps]: `${all.join("\n")}\n` });
  }

  private async save(recording: Recording): Promise<void> {
    this.writeSteps(recording);
    if (recording.written === 0) return;
    const { panel, files } = this.workspace.project.value;
    const paths = testFilesOf(panel);
    const steps = files[paths.steps] ?? "";
    const result = await this.engine.call("test", { project: recording.project, steps });
    if (result.snapshot === null) {
      const [fault] = result.findings;
      const cause = fault ? ` in line ${lineOf(steps, fault.from)}: ${fault.message}` : "";
      throw new Error(`The pictures are not saved, since \`${paths.steps}\` fails${cause}.`);
    }
    const snapshot = { [paths.snapshot]: result.snapshot };
    if (recording.leftIn === undefined) this.workspace.write(snapshot);
    else if (recording.leftIn !== null) this.workspace.writeTo(recording.leftIn, snapshot);
  }
}
