import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import {
  ChangeSet,
  Compartment,
  EditorState,
  type ChangeDesc,
  type Extension,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Engine } from "../engine/engine";
import type { Finding, Place, Project } from "../engine/protocol";
import type { Report } from "../engine/simulator";
import { difference } from "../project/text";
import type { Workspace } from "../project/workspace";
import { h } from "../ui/dom";
import { attempt, tell } from "../ui/notices";
import { Signal } from "../ui/signal";
import { assistance } from "./assist";
import { explanation } from "./finding";
import { languageOf } from "./languages";
import { BASICS } from "./setup";

/** A file's state, with its undo history. */
interface Buffer {
  state: EditorState;
  /** The text that the workspace has of it. */
  text: string;
  /** All its edits so far. */
  edits: ChangeDesc[];
  scroll?: ReturnType<EditorView["scrollSnapshot"]>;
}

const byPath = new Compartment();

function forPath(path: string): Extension {
  return [languageOf(path), EditorView.contentAttributes.of({ "aria-label": `Text of ${path}` })];
}

/** One CodeMirror view on the files of the workspace. */
export class Editor {
  readonly element = h("div", { id: "editor", class: "code", role: "tabpanel" });
  readonly file = new Signal("");
  readonly view = new EditorView({ parent: this.element });
  private readonly buffers = new Map<string, Buffer>();
  /** For each version of the project, how many edits each file had had. */
  private readonly versions = new WeakMap<Project, Map<string, [Buffer, number]>>();
  private readonly extensions: Extension;

  constructor(
    private readonly workspace: Workspace,
    private readonly engine: Engine,
    report: Signal<Report | null>,
  ) {
    this.extensions = [
      assistance(engine, (offset) => this.locate(offset)),
      this.navigation(),
      BASICS,
      EditorView.updateListener.of(
        ({ docChanged, changes }) => docChanged && this.save(changes.desc),
      ),
    ];
    workspace.opened.listen(() => {
      this.buffers.clear();
      this.file.set("");
    });
    workspace.moved.listen(({ from, to }) => this.move(from, to));
    workspace.project.watch((project) => this.sync(project));
    report.watch((it) => it && this.underline(it));
    // The list of problems grows while the user types, and must not cover the cursor.
    new ResizeObserver(() => {
      if (this.view.hasFocus) this.view.dispatch({ scrollIntoView: true });
    }).observe(this.element);
  }

  open(path: string): void {
    const [old, next] = [this.buffers.get(this.file.value), this.buffers.get(path)];
    if (!next || next === old) return;
    if (old) [old.state, old.scroll] = [this.view.state, this.view.scrollSnapshot()];
    this.view.setState(next.state);
    this.file.set(path);
    this.view.dispatch({ effects: next.scroll ?? EditorView.scrollIntoView(0) });
  }

  /** Selects a place of `version`, which may be an earlier one of the project. */
  select(place: Place, version: Project, takesFocus = true): void {
    const now = this.follow(place, version);
    if (!now) {
      tell("That text has since been removed or moved. Mend the panel's errors, and try again.");
      return;
    }
    this.open(now.file);
    const end = this.view.state.doc.length;
    const [anchor, head] = [Math.min(now.from, end), Math.min(now.to, end)];
    const effects = EditorView.scrollIntoView(anchor, { y: "center" });
    this.view.dispatch({ selection: { anchor, head }, effects });
    if (takesFocus) this.view.focus();
  }

  goToDefinition(offset = this.view.state.selection.main.head): boolean {
    const request = this.locate(offset);
    const go = (place: Place | null) => {
      if (place) this.select(place, request.project);
      else tell("There is no name of the panel's here.");
    };
    attempt(this.engine.call("definition", request).then(go));
    return true;
  }

  /** Where the edits since `version` have taken `place`, unless they have removed it. */
  private follow(place: Place, version: Project): Place | null {
    if (version.files[place.file] === this.buffers.get(place.file)?.text) return place;
    const [buffer, done] = this.versions.get(version)?.get(place.file) ?? [];
    const file = [...this.buffers].find(([, it]) => it === buffer)?.[0];
    if (!buffer || file === undefined) return null;
    let { from, to } = place;
    for (const edit of buffer.edits.slice(done)) {
      [from, to] = [edit.mapPos(from, 1), edit.mapPos(to, from < to ? -1 : 1)];
      if (from >= to && place.from < place.to) return null;
    }
    return { file, from, to };
  }

  private navigation(): Extension {
    const mousedown = (event: MouseEvent, view: EditorView) => {
      const offset = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
      return offset !== null && this.goToDefinition(offset);
    };
    return [
      keymap.of([{ key: "F12", run: () => this.goToDefinition() }]),
      EditorView.domEventHandlers({ mousedown }),
    ];
  }

  private locate(offset: number) {
    return { project: this.workspace.project.value, file: this.file.value, offset };
  }

  private save(edit: ChangeDesc): void {
    const [buffer, text] = [this.buffers.get(this.file.value), this.view.state.doc.toString()];
    if (!buffer || buffer.text === text) return;
    buffer.text = text;
    buffer.edits.push(edit);
    this.workspace.write({ [this.file.value]: text });
  }

  private update(path: string, change: (state: EditorState) => TransactionSpec): void {
    const buffer = this.buffers.get(path);
    if (path === this.file.value) this.view.dispatch(change(this.view.state));
    else if (buffer) buffer.state = buffer.state.update(change(buffer.state)).state;
  }

  /** Takes in what others have written, as edits that can be undone. */
  private sync(project: Project): void {
    const { panel, files } = project;
    for (const [path, text] of Object.entries(files)) {
      const buffer = this.buffers.get(path);
      if (!buffer) {
        const extensions = [this.extensions, byPath.of(forPath(path))];
        this.buffers.set(path, {
          state: EditorState.create({ doc: text, extensions }),
          text,
          edits: [],
        });
      } else if (buffer.text !== text) {
        const changes = ChangeSet.of(difference(buffer.text, text), buffer.text.length);
        buffer.edits.push(changes.desc);
        buffer.text = text;
        this.update(path, () => ({ changes }));
      }
    }
    for (const path of this.buffers.keys()) if (!(path in files)) this.buffers.delete(path);
    this.versions.set(
      project,
      new Map([...this.buffers].map(([path, it]) => [path, [it, it.edits.length]])),
    );
    if (!this.buffers.has(this.file.value)) this.open(panel);
  }

  private move(from: string, to: string): void {
    const buffer = this.buffers.get(from);
    if (!buffer) return;
    this.update(from, () => ({ effects: byPath.reconfigure(forPath(to)) }));
    this.buffers.delete(from);
    this.buffers.set(to, buffer);
    if (this.file.value === from) this.file.set(to);
  }

  private underline({ project, findings }: Report): void {
    for (const [path, { text }] of this.buffers) {
      // A newer report is on its way, and CodeMirror moves the old underlines until then.
      if (project.files[path] !== text) continue;
      const own = findings.filter(({ file }) => file === path);
      const marks = own.map((finding) => diagnostic(finding, text.length));
      this.update(path, (state) => setDiagnostics(state, marks));
    }
  }
}

function diagnostic(finding: Finding, end: number): Diagnostic {
  return {
    from: Math.min(finding.from, end),
    to: Math.min(finding.to, end),
    severity: finding.severity,
    message: finding.message,
    renderMessage: () => explanation(finding),
  };
}
