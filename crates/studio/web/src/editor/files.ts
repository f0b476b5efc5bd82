import { redo, undo } from "@codemirror/commands";
import { openSearchPanel } from "@codemirror/search";
import type { EditorView } from "@codemirror/view";
import type { Engine } from "../engine/engine";
import type { Report } from "../engine/simulator";
import { EXTENSIONS } from "../project/open";
import { extensionOf, fileNameOf, freePath, stemOf, testFilesOf } from "../project/paths";
import type { Workspace } from "../project/workspace";
import { ask, askFirst } from "../ui/dialog";
import { fill, h, iconButton, saveFile } from "../ui/dom";
import { withMenu, type MenuItem } from "../ui/menu";
import { attempt } from "../ui/notices";
import type { Signal } from "../ui/signal";
import { markTab, tab, tabList } from "../ui/tabs";
import { explain } from "./assist";
import type { Editor } from "./editor";
import { createFile, updateTranslations } from "./translations";

const ORDER = ["ron", "po", "steps", "snapshot"];

function tabs(workspace: Workspace, editor: Editor, report: Signal<Report | null>): HTMLElement {
  const list = tabList("Files");
  let shown = new Map<string, HTMLElement>();
  const mark = () => {
    for (const [path, element] of shown) {
      markTab(element, path === editor.file.value);
      const isFaulty = report.value?.findings.some(
        ({ file, severity }) => file === path && severity === "error",
      );
      element.classList.toggle("faulty", isFaulty === true);
      element.title = isFaulty ? "Has errors" : "";
    }
  };
  workspace.project.watchPart(
    ({ panel, files }) => {
      const rank = (path: string) => {
        const index = ORDER.indexOf(extensionOf(path));
        return path === panel ? -1 : index < 0 ? ORDER.length : index;
      };
      return Object.keys(files).sort((a, b) => rank(a) - rank(b) || a.localeCompare(b));
    },
    (paths) => {
      shown = new Map(paths.map((path) => [path, tab("editor", () => editor.open(path), path)]));
      fill(list, ...shown.values());
      mark();
    },
  );
  editor.file.watch(mark);
  report.watch(mark);
  return list;
}

function additions(workspace: Workspace, editor: Editor, engine: Engine): MenuItem[] {
  const { panel, files } = workspace.project.value;
  const item = (label: string, path: string, detail: string, hint: string): MenuItem => {
    const accept = async (name: string) => {
      const isWhole = name === "" || EXTENSIONS.includes(extensionOf(name));
      const chosen = isWhole ? name : `${name}.${extensionOf(path)}`;
      await createFile(workspace, engine, chosen);
      editor.open(chosen);
    };
    const question = { label: "File name", value: freePath(path, files), confirm: "Add" };
    return { label, detail, run: () => ask({ ...question, title: label, hint, accept }) };
  };
  return [
    item(
      "New part",
      "part.ron",
      "Screens, icons or components to include",
      'Name it in the panel, as in `include: ["part.ron"]`.',
    ),
    item(
      "New translation",
      `${stemOf(panel)}.de.po`,
      "The texts of one language",
      'Name it in the panel, as in `translations: {"de": "FILE"}`.',
    ),
    item(
      "New steps",
      testFilesOf(panel).steps,
      "A script for a test",
      "`dotpanel test` runs the steps that have the panel's name.",
    ),
  ];
}

function commands(workspace: Workspace, editor: Editor, engine: Engine): MenuItem[] {
  const [path, { panel, files }] = [editor.file.value, workspace.project.value];
  const text = files[path] ?? "";
  const inEditor = (command: (view: EditorView) => boolean) => () => {
    editor.view.focus();
    command(editor.view);
  };
  const rename = () => {
    const accept = (to: string) => workspace.moveFile(path, to);
    const field = { ron: "include", po: "translations" }[extensionOf(path)];
    const hint =
      field && path !== panel
        ? `This does not change its name in \`${field}\`. Do that yourself.`
        : undefined;
    ask({
      title: `Rename ${path}`,
      label: "File name",
      value: path,
      hint,
      confirm: "Rename",
      accept,
    });
  };
  const remove = () => {
    const warning = `This cannot be undone. To keep a copy of \`${path}\`, download it first.`;
    askFirst("Remove this file?", warning, "Remove", () => workspace.removeFile(path));
  };
  return [
    { label: "Undo", run: inEditor(undo) },
    { label: "Redo", run: inEditor(redo) },
    { label: "Find and replace", run: inEditor(openSearchPanel) },
    { label: "Explain this word", run: inEditor(explain) },
    { label: "Go to definition", run: inEditor(() => editor.goToDefinition()) },
    { label: "Update the translations", run: () => attempt(updateTranslations(workspace, engine)) },
    { label: "Download this file", run: () => saveFile(fileNameOf(path), text) },
    { label: "Rename this file", run: rename },
    { label: "Remove this file", isDisabled: path === panel, run: remove },
  ];
}

/** The files' tabs, and the menus beside them. */
export function fileBar(
  workspace: Workspace,
  editor: Editor,
  engine: Engine,
  report: Signal<Report | null>,
) {
  return h(
    "div",
    { class: "bar" },
    tabs(workspace, editor, report),
    withMenu(iconButton("add", "Add a file"), () => additions(workspace, editor, engine)),
    withMenu(iconButton("more", "File commands"), () => commands(workspace, editor, engine)),
  );
}
