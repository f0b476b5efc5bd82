// What the page asks of the WebAssembly module, which is crates/studio. Each call is one JSON text
// `{ "call": NAME, ...request }`, and its answer is `{ "answer": .. }` or `{ "error": MESSAGE }`.
// Offsets count UTF-16 units. Every string is plain text.

/** A panel, and the files beside it: parts, translations, steps and snapshots. */
export interface Project {
  /** The path of the file with the `Ui`. */
  panel: string;
  /** The text of each file, by a relative path with `/`. */
  files: Record<string, string>;
}

/** What is left out has its default. */
export interface Display {
  /** Like `16x2`. */
  size?: string;
  module?: string;
  bus?: string;
}

export interface Place {
  file: string;
  from: number;
  to: number;
}

export interface Edit extends Place {
  text: string;
}

export interface Finding extends Place {
  severity: "error" | "warning";
  message: string;
  help: string;
  /** Lines for a font of fixed width. */
  note: string | null;
  related: (Place & { message: string }) | null;
}

/** Eight rows from the top, with bit 4 leftmost. */
export type Dots = number[];

export type Glass = "green" | "blue" | "rgb";

/** A variable, or a field of one record. */
export type Variable = {
  /** As the step `set` takes it. */
  name: string;
  /** The array that it is a field of. */
  records: string | null;
  isComputed: boolean;
  isSaved: boolean;
  mayBeAbsent: boolean;
} & (
  | { kind: "number"; min: number; max: number; step: number; decimals: number; unit: string }
  | { kind: "choice"; options: string[] }
  | { kind: "text" | "list"; max: number }
  | { kind: "bool" | "time" | "date" | "ip" | "pin" }
);

/** What stays the same while a panel runs. */
export interface Panel {
  sizes: string[];
  size: string;
  languages: string[];
  screens: string[];
  /** What `controls` declares, by the names that steps use; without it, a knob and the usual keys. */
  controls: { knob: boolean; keys: { name: string; label: string }[] };
  variables: Variable[];
  /** Its icons, in the order declared. `place` is that of the whole `Glyph(..)`. */
  glyphs: { character: string; dots: Dots; place: Place }[];
  /** The modules that come in its size. */
  modules: { name: string; about: string; buses: string[] }[];
  module: string;
  bus: string;
  /** The plainest glass that shows its light. */
  glass: Glass;
  /** As `dotpanel size` counts them. */
  bytes: { flash: number; ram: number; parts: { name: string; flash: number; ram: number }[] };
}

/** A running panel at one moment. */
export interface State {
  columns: number;
  rows: number;
  /** The dots of each cell in reading order, as the emulated module shows them, cursor included. */
  cells: Dots[];
  /** The same in the other half of a blink, if that differs. */
  blinkCells: Dots[] | null;
  /** A character for each cell, row by row. */
  text: string[];
  /** The colours of each glass under the present light, like `#a0cc34`. */
  tints: Record<Glass, { ground: string; unlit: string; lit: string }>;
  /** The same in the dark half of each second, if the module blinks its light by itself. */
  blinkTints: State["tints"] | null;
  screen: string;
  language: string;
  /** Of each of the panel's `variables`, as `set` takes them; null if none has changed. */
  values: string[] | null;
  /** What the firmware has received since the last state. */
  news: { kind: string; text: string }[];
  slots: { dots: Dots; inUse: boolean }[];
  /** The last update that sent anything. */
  cost: { bytes: number; microseconds: number; uploads: number };
  /** The panel's clock, and the time until it has work. */
  now: number;
  dueIn: number | null;
}

export interface Completion {
  label: string;
  /** The kinds of dotpanel-analysis, in lower case. */
  kind: string;
  detail: string;
  doc: string;
  from: number;
  to: number;
  text: string;
  /** Where in `text` typing goes on. */
  cursor: number;
}

export interface Hover {
  from: number;
  to: number;
  title: string;
  text: string[];
  /** The rows of the screen that it is about. */
  picture: string[] | null;
}

interface At {
  project: Project;
  file: string;
  offset: number;
}

/** Each call's request and answer. */
export interface Calls {
  /**
   * Compiles a project, and checks its steps files. With errors in the panel, `running` is null and
   * the last good one runs on. `keepPlace` brings the new one to where the user is. A `display` that
   * does not suit the panel gives way to the default, and `notice` says so.
   */
  load: [
    { project: Project; display: Display; keepPlace: boolean },
    {
      findings: Finding[];
      /** The parts and translations that it names, even if they are missing. */
      needs: string[];
      running: { panel: Panel; state: State } | null;
      notice: string | null;
    },
  ];
  /** Lets `ms` pass, and then carries out `steps` as in a steps file. All go into the journal. */
  run: [{ ms: number; steps: string[] }, State];
  /** Lets `ms` pass, and takes a snap under a name that the journal does not have yet. */
  snap: [{ ms: number }, State];
  /** Starts the running panel afresh, with an empty journal. */
  restart: [Record<string, never>, State];
  /** All steps since the start, as a steps file. */
  journal: [Record<string, never>, string];
  /** Plays a steps file on a fresh panel. `passes` compares with the project's snapshot, if it has one. */
  test: [
    { project: Project; steps: string },
    { findings: Finding[]; snapshot: string | null; passes: boolean | null; difference: string },
  ];
  /** What drew a cell, in the files of the running panel. */
  source: [{ cell: number }, Place | null];
  /** The running panel's picture, in base64. */
  picture: [{ format: "png" | "svg"; glass: Glass }, string];
  /** A zip file in base64: what `dotpanel new` would write around this panel, or its files alone. */
  download: [{ project: Project; name: string; kind: "rust" | "c" | "arduino" | "files" }, string];
  /** The steps file that a download cannot have as its test, and keeps with `.txt` added. */
  failingSteps: [{ project: Project }, string | null];
  /** The PO files as `dotpanel extract` would write them, and one for any further language. */
  extract: [
    { project: Project },
    { files: { path: string; text: string; retired: number }[]; template: string },
  ];
  /** The edits that give an icon these dots and keep all comments, or that declare a new one. */
  drawGlyph: [{ project: Project; character: string; dots: Dots }, Edit[]];
  complete: [At, Completion[]];
  hover: [At, Hover | null];
  definition: [At, Place | null];
}
