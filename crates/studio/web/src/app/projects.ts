import { BLANK } from "../project/examples";
import type { Entry, Saved } from "../project/store";
import type { Workspace } from "../project/workspace";
import { ask, askFirst, openDialog } from "../ui/dialog";
import { button, count, fill, h, iconButton, saveFile, type Child } from "../ui/dom";
import { chooseFiles } from "./opening";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function askForName(workspace: Workspace): void {
  const [value, accept] = [workspace.project.value.name, (name: string) => workspace.rename(name)];
  ask({ title: "Rename the project", label: "Name", value, confirm: "Rename", accept });
}

function caption({ project, changed }: Saved): Child[] {
  const date = new Date(changed);
  const when = Number.isNaN(date.getTime()) ? "" : `, ${WHEN.format(date)}`;
  const detail = count(Object.keys(project.files).length, "file") + when;
  return [h("span", {}, project.name), h("small", {}, detail)];
}

/** The list of projects, with the deleted ones and those that cannot be read. */
export function showProjects(workspace: Workspace): void {
  const { store } = workspace;
  const lists = h("div", { class: "stack", tabindex: -1 });
  const leaving = (action: () => void) => () => {
    dialog.close();
    action();
  };
  const staying = (action: () => void) => () => {
    action();
    refresh();
    lists.focus();
  };

  const eraser = (id: string, name: string) =>
    iconButton("trash", `Erase ${name} for good`, () => {
      const text = `This frees the room that ${name} takes, and cannot be undone.`;
      askFirst(
        "Erase for good?",
        text,
        "Erase",
        staying(() => store.erase(id)),
      );
    });

  const row = ({ id, text, saved }: Entry) => {
    if (!saved) {
      const about = h("small", {}, "Damaged, or from a newer studio");
      return h(
        "li",
        {},
        h("div", { class: "entry" }, h("span", {}, count(text.length, "character")), about),
        button("Download", () => saveFile(`project-${id}.json`, text)),
        eraser(id, "this data"),
      );
    }
    const { name } = saved.project;
    const setDeleted = (deleted: boolean) => staying(() => workspace.setDeleted(id, deleted));
    if (saved.deleted) {
      const entry = h("div", { class: "entry" }, ...caption(saved));
      return h("li", {}, entry, button("Restore", setDeleted(false)), eraser(id, name));
    }
    const current = String(id === workspace.id.value);
    const attributes = { type: "button", class: "entry", "aria-current": current };
    const entry = h("button", attributes, ...caption(saved));
    const open = () => workspace.open({ id, text, saved });
    entry.addEventListener("click", leaving(open));
    return h("li", {}, entry, iconButton("trash", `Delete ${name}`, setDeleted(true)));
  };

  const refresh = () => {
    const entries = store.list();
    const section = (title: string, deleted: boolean | undefined) => {
      const rows = entries.filter(({ saved }) => saved?.deleted === deleted).map(row);
      const list = h("ul", { class: "entries", "aria-label": title }, ...rows);
      return rows.length > 0 && h("section", {}, h("h3", {}, title), list);
    };
    const none = "There are none yet. An example becomes a project once you change it.";
    fill(
      lists,
      section("In this browser", false) || h("p", { class: "hint" }, none),
      section("Deleted", true),
      section("Unreadable", undefined),
    );
  };

  const action = (label: string, run: () => void) => button(label, leaving(run));
  const actions = h(
    "div",
    { class: "row" },
    action("New project", () => workspace.create(BLANK)),
    action("Duplicate", () => workspace.create(workspace.project.value)),
    action("Open files", () => chooseFiles(workspace)),
  );
  const dialog = openDialog("Projects", actions, lists);
  refresh();
}
