import type { Edit, Project } from "../engine/protocol";

/** The text as the editor holds it, so that its offsets are those of the engine. */
export function normalise(text: string): string {
  return text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
}

/** One change that turns `before` into `after`, and leaves their common ends alone. */
export function difference(before: string, after: string) {
  const most = Math.min(before.length, after.length);
  let [from, end] = [0, 0];
  while (from < most && before[from] === after[from]) from++;
  while (end < most - from && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from, to: before.length - end, insert: after.slice(from, after.length - end) };
}

/** The new text of each file that `edits` touch. */
export function applyEdits(project: Project, edits: Edit[]): Record<string, string> {
  const changed = new Map<string, string>();
  for (const { file, from, to, text } of edits.toReversed().sort((a, b) => b.from - a.from)) {
    const old = changed.get(file) ?? project.files[file] ?? "";
    changed.set(file, old.slice(0, from) + text + old.slice(to));
  }
  return Object.fromEntries(changed);
}

export function lineOf(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
