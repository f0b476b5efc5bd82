import type { Engine } from "../engine/engine";
import type { Finding, Place, Project } from "../engine/protocol";
import type { Report } from "../engine/simulator";
import { fileNameOf, isPath } from "../project/paths";
import { lineOf } from "../project/text";
import type { Workspace } from "../project/workspace";
import { button, count, fill, h, prose, setText, type Child } from "../ui/dom";
import { icon } from "../ui/icons";
import { attempt } from "../ui/notices";
import type { Signal } from "../ui/signal";
import type { Editor } from "./editor";
import { explanation } from "./finding";
import { createFile, updateTranslations } from "./translations";

/** A finding as an entry of a list, which leads to its place. */
export function findingItem(finding: Finding, project: Project, editor: Editor): HTMLElement {
  const link = (place: Place, ...content: Child[]) => {
    const line = lineOf(project.files[place.file] ?? "", place.from);
    const where = h("span", { class: "problem-place" }, `${place.file}:${line}`);
    const element = h("button", { type: "button", class: "problem" }, ...content, where);
    element.addEventListener("click", () => editor.select(place, project));
    return element;
  };
  const { severity, related } = finding;
  return h(
    "li",
    {},
    link(finding, icon(severity), h("span", { class: "unseen" }, severity), explanation(finding)),
    related && link(related, h("span", { class: "finding related" }, ...prose(related.message))),
  );
}

function summary({ findings }: Report): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const warnings = findings.length - errors;
  const parts = [errors && count(errors, "error"), warnings && count(warnings, "warning")];
  return parts.filter(Boolean).join(", ") || "No problems";
}

/** The list of errors and warnings, with an offer for each file or translation that is missing. */
export function problemList(
  report: Signal<Report | null>,
  workspace: Workspace,
  editor: Editor,
  engine: Engine,
) {
  const [mark, status] = [h("span", { class: "row" }), h("span", { role: "status" })];
  const list = h("ul", { class: "problem-list" });

  const offer = (path: string, { needs, project }: Report) => {
    // A file that is opened comes without its folder.
    const bare = fileNameOf(path);
    const isAstray = bare in project.files && !needs.includes(bare) && bare !== project.panel;
    const mend = async () => {
      if (path in workspace.project.value.files) return;
      if (isAstray) workspace.moveFile(bare, path);
      else await createFile(workspace, engine, path);
      editor.open(path);
      editor.view.focus();
    };
    const label = isAstray ? `Move ${bare} to ${path}` : `Create ${path}`;
    return h(
      "li",
      { class: "offer" },
      button(label, () => attempt(mend()), { icon: "add" }),
    );
  };

  const update = () => attempt(updateTranslations(workspace, engine));
  const extraction = h(
    "li",
    { class: "offer" },
    button("Update the translations", update, { icon: "add" }),
  );

  report.watch((it) => {
    setText(status, it ? summary(it) : "Not checked yet");
    const hasErrors = it?.findings.some(({ severity }) => severity === "error");
    fill(mark, it && icon(hasErrors ? "error" : it.findings.length > 0 ? "warning" : "check"));
    const missing = it?.needs.filter((path) => isPath(path) && !(path in it.project.files)) ?? [];
    fill(
      list,
      ...missing.map((path) => it && offer(path, it)),
      it?.findings.some(({ help }) => help.includes("`dotpanel extract`")) && extraction,
      ...(it?.findings.map((finding) => findingItem(finding, it.project, editor)) ?? []),
    );
  });
  const heading = h("div", { class: "problem-summary" }, mark, status);
  return h("section", { class: "problems", "aria-label": "Problems" }, heading, list);
}
