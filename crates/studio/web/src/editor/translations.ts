import type { Engine } from "../engine/engine";
import { extensionOf } from "../project/paths";
import { templateFor } from "../project/templates";
import type { Workspace } from "../project/workspace";
import { count } from "../ui/dom";
import { complain, tell } from "../ui/notices";

const CHANGED = "The project has changed meanwhile. Try again.";

/** Adds a file. A translation starts with the panel's texts, if those can be listed. */
export async function createFile(workspace: Workspace, engine: Engine, path: string) {
  const project = workspace.project.value;
  workspace.checkFree(path);
  const found =
    extensionOf(path) === "po" ? await engine.call("extract", { project }).catch(complain) : null;
  if (project !== workspace.project.value) throw new Error(CHANGED);
  const named = found?.files.find((file) => file.path === path);
  workspace.addFile(path, named?.text ?? found?.template ?? templateFor(path));
}

/** Does what `dotpanel extract` does. */
export async function updateTranslations(workspace: Workspace, engine: Engine): Promise<void> {
  const project = workspace.project.value;
  const { files } = await engine.call("extract", { project });
  if (project !== workspace.project.value) throw new Error(CHANGED);
  if (files.length === 0) {
    throw new Error('The panel names no translations. Add `translations: {"de": "de.po"}`.');
  }
  const changed = files.filter(({ path, text }) => project.files[path] !== text);
  if (changed.length === 0) {
    tell("The translations are up to date.");
    return;
  }
  for (const { path } of changed) if (!(path in project.files)) workspace.checkFree(path);
  workspace.write(Object.fromEntries(changed.map(({ path, text }) => [path, text])));
  const retired = changed.reduce((sum, file) => sum + file.retired, 0);
  const note = retired > 0 ? ` Retired ${count(retired, "translation")}.` : "";
  tell(`Updated ${changed.map(({ path }) => `\`${path}\``).join(", ")}.${note}`);
}
