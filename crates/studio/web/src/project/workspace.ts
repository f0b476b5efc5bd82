import { tell } from "../ui/notices";
import { Emitter, Signal } from "../ui/signal";
import { EXAMPLES, FIRST_EXAMPLE } from "./examples";
import { MAX_NAME, type NamedProject } from "./format";
import { extensionOf, firstFree, isPath, testFilesOf } from "./paths";
import { recall, remember } from "./preferences";
import { newId, type Entry, type Store } from "./store";

/** The open project. Each change to it is saved at once. */
export class Workspace {
  readonly project = new Signal<NamedProject>(FIRST_EXAMPLE);
  /** Its place in the store. An example has none until it is changed. */
  readonly id = new Signal<string | null>(null);
  /** It is about to be closed, and can still be written to. */
  readonly leaving = new Emitter();
  /** Another project takes its place. This comes before `project` changes. */
  readonly opened = new Emitter<NamedProject>();
  /** A file gets a new path. This too comes first. */
  readonly moved = new Emitter<{ from: string; to: string }>();
  /** What this tab last read or wrote under `id`. */
  private known: string | null = null;

  constructor(readonly store: Store) {}

  /** Opens what this tab had open, or else what any tab last had. */
  resume(): void {
    const last = recall("open", "sessionStorage") ?? recall("open") ?? "";
    const entry = this.store.read(last);
    if (entry?.saved && !entry.saved.deleted) {
      this.open(entry);
      return;
    }
    if (entry && !entry.saved) tell("Your last project cannot be read. It is kept under Projects.");
    this.openExample(EXAMPLES.find(({ name }) => last === `example/${name}`) ?? FIRST_EXAMPLE);
  }

  open(entry: Entry): void {
    this.leaving.emit();
    // That, or another tab, may have changed it since it was read.
    const { id, text, saved } = this.store.read(entry.id) ?? entry;
    if (!saved) return;
    this.settle(id, text);
    this.show(saved.project);
  }

  openExample(example: NamedProject): void {
    this.leaving.emit();
    this.id.set(null);
    this.note(`example/${example.name}`);
    this.show(example);
  }

  /** Stores `project` as a new one, and opens it. */
  create(project: NamedProject): void {
    this.leaving.emit();
    this.show(this.saveAsNew(project));
  }

  rename(name: string): void {
    if (!name || name.length > MAX_NAME) throw new Error(`Use 1 to ${MAX_NAME} characters.`);
    this.change({ ...this.project.value, name });
  }

  /** Replaces or adds files. */
  write(files: Record<string, string>): void {
    const project = this.project.value;
    this.change({ ...project, files: { ...project.files, ...files } });
  }

  /** The same for a stored project, which need not be open. */
  writeTo(id: string, files: Record<string, string>): void {
    const saved = this.store.read(id)?.saved;
    if (id === this.id.value) this.write(files);
    else if (saved) {
      const project = { ...saved.project, files: { ...saved.project.files, ...files } };
      this.store.write(id, { ...saved, project });
    }
  }

  addFile(path: string, text: string): void {
    this.checkFree(path);
    this.write({ [path]: text });
  }

  removeFile(path: string): void {
    const project = this.project.value;
    const kept = Object.entries(project.files).filter(([name]) => name !== path);
    if (path !== project.panel) this.change({ ...project, files: Object.fromEntries(kept) });
  }

  /** The panel takes its steps and snapshot along, since `dotpanel test` finds them by its name. */
  moveFile(from: string, to: string): void {
    if (from === to) return;
    const { name, panel, files } = this.project.value;
    const moves = new Map([[from, to]]);
    if (from === panel) {
      if (extensionOf(to) !== "ron") throw new Error("A panel's name must end in `.ron`.");
      for (const kind of ["steps", "snapshot"] as const) {
        const [old, now] = [testFilesOf(from)[kind], testFilesOf(to)[kind]];
        if (old !== now && Object.hasOwn(files, old)) moves.set(old, now);
      }
    }
    for (const path of moves.values()) this.checkFree(path);
    for (const [from, to] of moves) this.moved.emit({ from, to });
    const moved = Object.entries(files).map(([at, text]) => [moves.get(at) ?? at, text] as const);
    this.change({ name, panel: moves.get(panel) ?? panel, files: Object.fromEntries(moved) });
  }

  /** Moves a project to the deleted ones, or back. */
  setDeleted(id: string, deleted: boolean): void {
    if (deleted && id === this.id.value) this.leaving.emit();
    const saved = this.store.read(id)?.saved;
    if (!saved) return;
    this.store.write(id, { ...saved, deleted });
    if (!deleted || id !== this.id.value) return;
    const next = this.store.list().find((entry) => entry.saved?.deleted === false);
    if (next) this.open(next);
    else this.openExample(FIRST_EXAMPLE);
  }

  checkFree(path: string): void {
    if (!isPath(path)) {
      throw new Error(`\`${path}\` is no path within the project. Use one like \`parts/a.ron\`.`);
    }
    if (Object.hasOwn(this.project.value.files, path)) {
      throw new Error(`There is already a \`${path}\`. Choose another name.`);
    }
  }

  private show(original: NamedProject): void {
    // A copy, so that an example counts as a change even if it is open already.
    const project = { ...original };
    this.opened.emit(project);
    this.project.set(project);
  }

  private change(project: NamedProject): void {
    const id = this.id.value;
    if (id !== null && this.store.text(id) === this.known) {
      this.known = this.store.write(id, { project, changed: Date.now(), deleted: false });
      this.project.set(project);
      return;
    }
    const copy = this.saveAsNew(project);
    this.project.set(copy);
    if (id !== null) {
      tell(`Another tab has changed “${project.name}”, so this one goes on as “${copy.name}”.`);
    }
  }

  private saveAsNew(original: NamedProject): NamedProject {
    const taken = new Set(this.store.list().map(({ saved }) => saved?.project.name));
    const numbered = (n: number) =>
      n === 1 ? original.name : `${original.name.slice(0, MAX_NAME - 5)} ${n}`;
    const project = { ...original, name: firstFree(numbered, (name) => taken.has(name)) };
    const id = newId();
    this.settle(id, this.store.write(id, { project, changed: Date.now(), deleted: false }));
    return project;
  }

  private settle(id: string, text: string): void {
    this.known = text;
    this.id.set(id);
    this.note(id);
  }

  private note(open: string): void {
    remember("open", open);
    remember("open", open, "sessionStorage");
  }
}
