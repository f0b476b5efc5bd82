// What links and stored projects have in common. Later releases must still read version 1.

import type { Project } from "../engine/protocol";
import { isPath } from "./paths";
import { normalise } from "./text";

export const VERSION = 1;
export const MAX_NAME = 80;
export const MAX_FILES = 300;
/** Of a link once it is inflated, and of the files that are opened together. */
export const MAX_BYTES = 2 * 1024 * 1024;

export interface NamedProject extends Project {
  name: string;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The project in parsed JSON, or null if that is none. */
export function readProject(value: unknown): NamedProject | null {
  if (!isObject(value) || !isObject(value.files)) return null;
  const { name, panel } = value;
  if (typeof name !== "string" || typeof panel !== "string") return null;
  const files: Record<string, string> = {};
  for (const [path, text] of Object.entries(value.files)) {
    if (!isPath(path) || typeof text !== "string") return null;
    files[path] = normalise(text);
  }
  if (!Object.hasOwn(files, panel)) return null;
  return { name: name.slice(0, MAX_NAME).trim() || "panel", panel, files };
}
