import type { Studio } from "../panes/panes";
import { EXAMPLES, summaryOf } from "../project/examples";
import type { Store } from "../project/store";
import type { Workspace } from "../project/workspace";
import { button, fill, h, iconButton, setText } from "../ui/dom";
import { icon } from "../ui/icons";
import { withMenu } from "../ui/menu";
import { attempt } from "../ui/notices";
import { downloads, share } from "./exporting";
import { showHelp } from "./help";
import { askForName, showProjects } from "./projects";
import { themeSwitch } from "./theme";

const FAILURES = {
  full: "This browser's storage is full, so your changes are not saved. Erase deleted projects, or keep your work by a link or a download.",
  blocked:
    "This browser blocks storage, so your changes are not saved. Keep your work by a link or a download.",
};

/** Stays for as long as work cannot be saved. */
export function storageWarning(store: Store): HTMLElement {
  const element = h("p", { class: "banner", role: "alert" });
  store.failure.watch((failure) => {
    element.hidden = failure === null;
    fill(element, icon("warning"), failure && FAILURES[failure]);
  });
  addEventListener("beforeunload", (event) => store.hasUnsaved && event.preventDefault());
  return element;
}

function title(workspace: Workspace): HTMLElement {
  const name = h("span");
  const attributes = { type: "button", class: "button name", title: "Rename the project" };
  const rename = h("button", attributes, name, icon("pencil"));
  rename.addEventListener("click", () => askForName(workspace));
  workspace.project.watch((project) => {
    setText(name, project.name);
    document.title = `${project.name} – dotpanel studio`;
  });
  const state = h("span", { class: "save-state" });
  const { id, store } = workspace;
  const describe = () =>
    id.value === null ? "Example" : store.failure.value ? "Not saved" : "Saved";
  for (const signal of [id, store.failure]) signal.watch(() => setText(state, describe()));
  return h("div", { class: "project-title" }, rename, state);
}

export function header(studio: Studio): HTMLElement {
  const { workspace } = studio;
  const examples = () =>
    EXAMPLES.map((example) => ({
      label: example.name,
      detail: summaryOf(example),
      run: () => workspace.openExample(example),
    }));
  const logo = h("span", { class: "logo" }, ...Array.from({ length: 9 }, () => h("i")));
  return h(
    "header",
    { class: "top" },
    h("h1", {}, logo, h("span", { class: "brand" }, "dotpanel ", h("span", {}, "studio"))),
    title(workspace),
    h(
      "nav",
      { "aria-label": "Project" },
      withMenu(button("Examples", null, { icon: "grid" }), examples),
      button("Projects", () => showProjects(workspace), { icon: "folder" }),
      button("Share", () => attempt(share(workspace)), { icon: "link" }),
      withMenu(button("Download", null, { icon: "download", class: "primary" }), () =>
        downloads(studio),
      ),
    ),
    h("div", { class: "extras" }, themeSwitch(), iconButton("help", "Keys", showHelp)),
  );
}
