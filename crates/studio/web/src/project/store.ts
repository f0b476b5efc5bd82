import { Signal } from "../ui/signal";
import { isObject, readProject, VERSION, type NamedProject } from "./format";
import { PREFIX } from "./preferences";

const KEY = `${PREFIX}project/`;

export interface Saved {
  project: NamedProject;
  /** In milliseconds since 1970. */
  changed: number;
  deleted: boolean;
}

/** What lies under one key. `saved` is null if that is damaged, or of a newer format. */
export interface Entry {
  id: string;
  text: string;
  saved: Saved | null;
}

function parse(text: string): Saved | null {
  try {
    const value: unknown = JSON.parse(text);
    const project = readProject(value);
    if (!project || !isObject(value) || value.version !== VERSION) return null;
    return { project, changed: Number(value.changed) || 0, deleted: value.deleted === true };
  } catch {
    return null;
  }
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
}

/** The projects in local storage, each under a key of its own, so that tabs do not collide. */
export class Store {
  readonly failure = new Signal<"full" | "blocked" | null>(null);
  /** What storage has refused. It lasts as long as the page, and is tried again at each write. */
  private readonly unsaved = new Map<string, { text: string; replaces: string | null }>();

  constructor() {
    try {
      localStorage.getItem(KEY);
    } catch {
      this.failure.set("blocked");
    }
  }

  get hasUnsaved(): boolean {
    return this.unsaved.size > 0;
  }

  /** The latest first. */
  list(): Entry[] {
    const ids = new Set([...this.storedIds(), ...this.unsaved.keys()]);
    const entries = [...ids].flatMap((id) => this.read(id) ?? []);
    return entries.sort((a, b) => (b.saved?.changed ?? 0) - (a.saved?.changed ?? 0));
  }

  read(id: string): Entry | null {
    const text = this.text(id);
    return text === null ? null : { id, text, saved: parse(text) };
  }

  text(id: string): string | null {
    return this.unsaved.get(id)?.text ?? this.stored(id);
  }

  /** Returns the text that it wrote. */
  write(id: string, { project: { name, panel, files }, changed, deleted }: Saved): string {
    const text = JSON.stringify({ version: VERSION, name, panel, files, changed, deleted });
    const earlier = this.unsaved.get(id);
    this.unsaved.set(id, { text, replaces: earlier ? earlier.replaces : this.stored(id) });
    this.flush();
    return text;
  }

  erase(id: string): void {
    this.unsaved.delete(id);
    if (this.stored(id) !== null) localStorage.removeItem(KEY + id);
    if (this.failure.value === "full") this.flush();
  }

  private flush(): void {
    let failure: "full" | "blocked" | null = null;
    for (const [id, { text, replaces }] of this.unsaved) {
      try {
        // Another tab may have written there while this one could not.
        localStorage.setItem(KEY + (this.stored(id) === replaces ? id : newId()), text);
        this.unsaved.delete(id);
      } catch (error) {
        const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
        failure = isFull ? "full" : "blocked";
      }
    }
    this.failure.set(failure);
  }

  private stored(id: string): string | null {
    try {
      return localStorage.getItem(KEY + id);
    } catch {
      return null;
    }
  }

  private storedIds(): string[] {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(KEY));
      return keys.map((key) => key.slice(KEY.length));
    } catch {
      return [];
    }
  }
}
