import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import * as view from "@codemirror/view";
import { highlighting } from "./languages";
import { wrapping } from "./wrapping";

/** What every file's editor has. Unless it completes, the Tab key is left to the browser. */
export const BASICS: Extension = [
  view.lineNumbers(),
  view.highlightActiveLineGutter(),
  view.highlightActiveLine(),
  view.highlightSpecialChars(),
  view.drawSelection(),
  wrapping,
  // A dropped file is opened by the page, and not pasted.
  view.EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
  history(),
  indentUnit.of("    "),
  bracketMatching(),
  closeBrackets(),
  search({ top: true }),
  syntaxHighlighting(highlighting),
  view.keymap.of([
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap.filter(({ key }) => key === "F8"),
  ]),
];
