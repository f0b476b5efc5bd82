// Projects that come from outside: links, chosen files and dropped files.

import { isLink, readLink } from "../project/link";
import { EXTENSIONS, projectsIn, readFiles } from "../project/open";
import { freePath } from "../project/paths";
import type { Workspace } from "../project/workspace";
import { count, h } from "../ui/dom";
import { attempt, tell } from "../ui/notices";

/** Opens the link in the address, if there is one. */
export async function openLink(workspace: Workspace): Promise<void> {
  const fragment = location.hash;
  if (!isLink(fragment)) return;
  workspace.create(await readLink(fragment));
  // Once it is stored, a reload must not open it again over the user's changes.
  if (!workspace.store.hasUnsaved && location.hash === fragment) {
    history.replaceState(null, "", location.href.slice(0, -fragment.length));
  }
  tell(`Opened the link as the new project “${workspace.project.value.name}”.`);
}

async function openFiles(workspace: Workspace, chosen: File[]): Promise<void> {
  if (chosen.length === 0) return;
  const files = await readFiles(chosen);
  const projects = projectsIn(files);
  for (const project of projects) workspace.create(project);
  if (projects.length > 0) {
    const left = Object.keys(files).filter((path) => projects.every((it) => !(path in it.files)));
    const unused = left.length > 0 ? ` No panel names ${left.join(", ")}.` : "";
    tell(`Opened ${count(projects.length, "new project")}.${unused}`);
    return;
  }
  const added = Object.entries(files).map(([path, text]) => {
    const free = freePath(path, workspace.project.value.files);
    workspace.addFile(free, text);
    return `\`${free}\``;
  });
  tell(`Added ${added.join(", ")} to this project.`);
}

export function chooseFiles(workspace: Workspace): void {
  const accept = EXTENSIONS.map((extension) => `.${extension}`).join();
  // iOS offers no file whose extension it does not know, if any are asked for.
  const isTouch = matchMedia("(pointer: coarse)").matches;
  const input = h("input", { type: "file", multiple: true, accept: !isTouch && accept });
  input.addEventListener("change", () => attempt(openFiles(workspace, [...(input.files ?? [])])));
  input.click();
}

export function acceptDrops(workspace: Workspace): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") === true;
  const mark = (isOver: boolean) => document.body.classList.toggle("dropping", isOver);
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener("dragleave", () => mark(false));
  addEventListener("drop", (event) => {
    mark(false);
    if (!hasFiles(event)) return;
    event.preventDefault();
    attempt(openFiles(workspace, [...(event.dataTransfer?.files ?? [])]));
  });
}
