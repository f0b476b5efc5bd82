// What leaves the page: links, projects and pictures.

import type { Calls } from "../engine/protocol";
import type { Studio } from "../panes/panes";
import { writeLink } from "../project/link";
import { fileNameOf, stemOf } from "../project/paths";
import type { Workspace } from "../project/workspace";
import { fromBase64 } from "../ui/bytes";
import { openDialog } from "../ui/dialog";
import { button, count, h, saveFile, setText } from "../ui/dom";
import type { MenuItem } from "../ui/menu";
import { attempt, tell } from "../ui/notices";

export async function share(workspace: Workspace): Promise<void> {
  const link = location.href.replace(/#.*/s, "") + (await writeLink(workspace.project.value));
  const input = h("input", { readonly: true, value: link });
  const status = h("p", { class: "hint", role: "status" }, count(link.length, "character"));
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(link);
      setText(status, "Copied.");
    } catch {
      input.select();
      setText(status, "This browser will not copy it. It is selected, so copy it yourself.");
    }
  };
  const action = button("Copy", () => attempt(copy()), { class: "primary" });
  openDialog(
    "Share this project",
    h("p", {}, "The link holds all its files as they are now. Nothing is uploaded."),
    h("label", { class: "field" }, h("span", {}, "Link"), input),
    h("div", { class: "row apart" }, status, action),
  );
  action.focus();
}

export function downloads({ workspace, simulator, assistant, glass }: Studio): MenuItem[] {
  const project = workspace.project.value;
  const stem = fileNameOf(stemOf(project.panel));
  // A name that Cargo, C and Arduino all take.
  const plain = stem.toLowerCase().replace(/[^a-z0-9]+/g, "_");
  const name = plain.replace(/^[^a-z]+|_$/g, "") || "panel";

  const zip = async (kind: Calls["download"][0]["kind"]) => {
    saveFile(
      `${name}-${kind}.zip`,
      fromBase64(await assistant.call("download", { project, name, kind })),
    );
    const steps = kind !== "files" && (await assistant.call("failingSteps", { project }));
    if (steps) {
      tell(
        `\`${steps}\` fails on this panel, so the download has it as \`${steps}.txt\`. Its test is only \`snap start\`.`,
      );
    }
  };
  const starter = (kind: "rust" | "c" | "arduino", label: string): MenuItem => ({
    label: `Project for ${label}`,
    detail: "A zip file, with this panel in it",
    run: () => attempt(zip(kind)),
  });
  const files = {
    label: "The files alone",
    detail: "A zip file, even if they have errors",
    run: () => attempt(zip("files")),
  };
  const picture = (format: "png" | "svg"): MenuItem => {
    const save = (image: string) => saveFile(`${stem}.${format}`, fromBase64(image));
    return {
      label: `Picture as ${format.toUpperCase()}`,
      detail: "The display as it is now",
      isDisabled: simulator.state.value === null,
      run: () => attempt(simulator.ask("picture", { format, glass: glass.value }).then(save)),
    };
  };
  const starters = [starter("rust", "Rust"), starter("c", "C"), starter("arduino", "Arduino")];
  return [...starters, files, picture("png"), picture("svg")];
}
