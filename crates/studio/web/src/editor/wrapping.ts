import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

/** How much further the rest of a wrapped line is indented, in characters. */
const HANG = 2;

function indents({ state, viewport }: EditorView) {
  const lines = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to;) {
    const { from, to, text } = state.doc.lineAt(at);
    const indent = text.search(/[^ ]|$/) + HANG;
    lines.add(from, from, Decoration.line({ attributes: { style: `--indent: ${indent}ch` } }));
    at = to + 1;
  }
  return lines.finish();
}

/** Wraps long lines, and keeps their rest indented. */
export const wrapping = [
  EditorView.lineWrapping,
  ViewPlugin.define(
    (view) => ({
      decorations: indents(view),
      update({ docChanged, viewportChanged }: ViewUpdate) {
        if (docChanged || viewportChanged) this.decorations = indents(view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  ),
];
