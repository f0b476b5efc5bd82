export function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1] ?? "";
}

/** The path without its extension. */
export function stemOf(path: string): string {
  return path.replace(/\.[^./]+$/, "");
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Whether `path` stays within the project's folder, on any system, and has an extension. */
export function isPath(path: string): boolean {
  const isName = (name: string) => /^[^\\:\p{Cc}]+$/u.test(name) && !/^\.+$/.test(name);
  return path.length <= 255 && extensionOf(path) !== "" && path.split("/").every(isName);
}

/** The first of `name(1)`, `name(2)` and so on that is not taken. */
export function firstFree(name: (number: number) => string, isTaken: (name: string) => boolean) {
  let number = 1;
  while (isTaken(name(number))) number++;
  return name(number);
}

/** `path`, or that with a number if `files` has it. */
export function freePath(path: string, files: Record<string, string>): string {
  const numbered = (n: number) => (n === 1 ? path : `${stemOf(path)}-${n}.${extensionOf(path)}`);
  return firstFree(numbered, (name) => Object.hasOwn(files, name));
}

/** The files that `dotpanel test` looks for beside a panel. */
export function testFilesOf(panel: string): { steps: string; snapshot: string } {
  return { steps: `${stemOf(panel)}.steps`, snapshot: `${stemOf(panel)}.snapshot` };
}
