import type { Engine } from "../engine/engine";
import type { Simulator } from "../engine/simulator";
import { freePath, testFilesOf } from "../project/paths";
import type { Workspace } from "../project/workspace";
import { tell } from "../ui/notices";
import { Emitter, Signal } from "../ui/signal";

/** Writes what the user does into the panel's steps, and its pictures into the snapshot. */
export class Recorder {
  /** The number of pictures taken, or null when nothing is being recorded. */
  readonly snaps = new Signal<number | null>(null);
  readonly saved = new Emitter();
  /** Whether the project's steps are already this recording's. */
  private hasWritten = false;
  /** Counts the opened projects, so that a recording never lands in another. */
  private generation = 0;
  private saving: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workspace: Workspace,
    private readonly simulator: Simulator,
    private readonly engine: Engine,
  ) {
    simulator.started.listen(() => {
      if (this.snaps.value !== null) tell("The restart has ended the recording.");
      this.snaps.set(null);
    });
    workspace.opened.listen(() => {
      this.generation++;
      this.snaps.set(null);
    });
  }

  async start(): Promise<void> {
    await this.saving;
    await this.simulator.restart();
    if (!this.simulator.state.value) throw new Error("Mend the panel's errors before recording.");
    this.hasWritten = false;
    this.snaps.set(0);
  }

  async snap(): Promise<void> {
    const number = (this.snaps.value ?? 0) + 1;
    this.snaps.set(number);
    await this.simulator.step(`snap ${this.simulator.state.value?.screen ?? "picture"} ${number}`);
    await this.save();
  }

  async stop(): Promise<void> {
    this.snaps.set(null);
    await this.save();
    this.saved.emit();
  }

  private save(): Promise<void> {
    const [journal, generation] = [this.simulator.ask("journal", {}), this.generation];
    const done = this.saving.then(async () => this.write(await journal, generation));
    this.saving = done.catch(() => undefined);
    return done;
  }

  private async write(journal: string, generation: number): Promise<void> {
    if (generation !== this.generation) return;
    const { panel, files } = this.workspace.project.value;
    const { steps, snapshot } = testFilesOf(panel);
    const earlier = files[steps];
    if (!this.hasWritten && earlier?.trim()) {
      const backup = freePath(`${steps}.bak`, files);
      this.workspace.addFile(backup, earlier);
      tell(`The earlier steps are kept as \`${backup}\`.`);
    }
    this.hasWritten = true;
    this.workspace.write({ [steps]: journal });
    const result = await this.engine.call("test", {
      project: this.workspace.project.value,
      steps: journal,
    });
    if (result.snapshot !== null && generation === this.generation) {
      this.workspace.write({ [snapshot]: result.snapshot });
    }
  }
}
