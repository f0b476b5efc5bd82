import type { Editor } from "../editor/editor";
import type { Engine } from "../engine/engine";
import type { Glass } from "../engine/protocol";
import type { Simulator } from "../engine/simulator";
import type { Workspace } from "../project/workspace";
import { h } from "../ui/dom";
import { Signal } from "../ui/signal";
import { markTab, tab, tabList } from "../ui/tabs";
import { costsPane } from "./costs";
import { eventsPane } from "./events";
import { GlyphEditor } from "./glyphs";
import { Recorder } from "./recorder";
import { slotList } from "./slots";
import { testsPane } from "./tests";
import { variablesPane } from "./variables";

/** What the parts of the page share. */
export interface Studio {
  workspace: Workspace;
  simulator: Simulator;
  /** The second worker, for all that needs no running panel. */
  assistant: Engine;
  editor: Editor;
  glass: Signal<Glass>;
}

export function panes({ workspace, simulator, assistant, editor, glass }: Studio): HTMLElement {
  const recorder = new Recorder(workspace, simulator, assistant);
  const glyphs = new GlyphEditor(
    workspace,
    simulator,
    assistant,
    editor,
    slotList(simulator, glass),
  );
  const contents = {
    Variables: variablesPane(simulator),
    Events: eventsPane(simulator),
    Glyphs: glyphs.element,
    Cost: costsPane(simulator),
    Tests: testsPane(workspace, recorder, assistant, editor),
  };

  const chosen = new Signal("Variables");
  const list = tabList("Panes");
  const bodies = Object.entries(contents).map(([name, content]) => {
    const id = `pane-${name.toLowerCase()}`;
    const body = h("div", { id, class: "pane", role: "tabpanel", "aria-label": name }, content);
    const head = list.appendChild(tab(id, () => chosen.set(name), name));
    chosen.watch((it) => {
      markTab(head, it === name);
      body.hidden = it !== name;
    });
    if (content === contents.Tests) {
      recorder.snaps.watch((snaps) => head.classList.toggle("recording", snaps !== null));
    }
    return body;
  });
  const attributes = { class: "card panes", "aria-label": "Panes" };
  return h("section", attributes, h("div", { class: "bar" }, list), ...bodies);
}
