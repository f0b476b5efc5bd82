// Completion and hover.

import { acceptCompletion, autocompletion, pickedCompletion } from "@codemirror/autocomplete";
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { activateHover, hoverTooltip, keymap, type EditorView } from "@codemirror/view";
import type { Engine } from "../engine/engine";
import type * as protocol from "../engine/protocol";
import { h, prose } from "../ui/dom";
import { complain } from "../ui/notices";

/** A place in the open file, as the engine takes it. */
export type Locate = (offset: number) => protocol.Calls["hover"][0];

/** After a word, or at the start of a string, a placeholder or a parameter. */
function invitesCompletion({ state, pos }: CompletionContext): boolean {
  const before = state.sliceDoc(state.doc.lineAt(pos).from, pos);
  const isInString = before.split('"').length % 2 === 0;
  return isInString ? /[\p{L}\d_"{$.]$/u.test(before) : /[\p{L}_$]\d*$/u.test(before);
}

function option(item: protocol.Completion, rank: number, lengthThen: number): Completion {
  return {
    label: item.label,
    type: item.kind,
    detail: item.detail,
    sortText: String(rank).padStart(6, "0"),
    info: item.doc ? () => h("p", {}, ...prose(item.doc)) : undefined,
    apply(view, completion) {
      const to = Math.max(item.from, item.to + view.state.doc.length - lengthThen);
      view.dispatch({
        changes: { from: item.from, to, insert: item.text },
        selection: { anchor: item.from + item.cursor },
        annotations: pickedCompletion.of(completion),
        userEvent: "input.complete",
        scrollIntoView: true,
      });
    },
  };
}

function card({ title, text, picture }: protocol.Hover): HTMLElement {
  const cells = (row: string) => h("div", {}, ...Array.from(row, (cell) => h("span", {}, cell)));
  return h(
    "div",
    { class: "hover-card" },
    h("code", { class: "hover-title" }, title),
    ...text.map((paragraph) => h("p", {}, ...prose(paragraph))),
    picture && h("div", { class: "hover-picture" }, ...picture.map(cells)),
  );
}

export function assistance(engine: Engine, locate: Locate): Extension {
  const complete = async (context: CompletionContext): Promise<CompletionResult | null> => {
    if (!context.explicit && !invitesCompletion(context)) return null;
    const items = await engine.call("complete", locate(context.pos)).catch(complain);
    if (!items?.[0]) return null;
    const options = items.map((item, rank) => option(item, rank, context.state.doc.length));
    return { from: Math.min(items[0].from, context.pos), options };
  };

  const hover = hoverTooltip(
    async (_, offset) => {
      const found = await engine.call("hover", locate(offset)).catch(complain);
      if (!found) return null;
      return { pos: found.from, end: found.to, create: () => ({ dom: card(found) }) };
    },
    { hideOnChange: true },
  );

  return [
    autocompletion({ override: [complete], icons: false }),
    hover,
    keymap.of([
      { key: "Tab", run: accept },
      { key: "Mod-i", run: explain, preventDefault: true },
    ]),
  ];
}

/** A list takes no keys while it is being renewed, but Tab must not leave the editor then. */
function accept(view: EditorView): boolean {
  return acceptCompletion(view) || view.dom.querySelector(".cm-tooltip-autocomplete") !== null;
}

/** Shows at the cursor what the mouse would show there. */
export function explain(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1, {
    until: (transaction) => transaction.docChanged || transaction.selection !== undefined,
  });
  return true;
}
