// Highlighting and indentation only. The engine does all real parsing.

import {
  HighlightStyle,
  indentOnInput,
  StreamLanguage,
  type StringStream,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { extensionOf } from "../project/paths";
import { overtyping } from "./brackets";

const PARAMETER = /^\$(\{[^}"]*\}|[\p{L}\d_]+(\.[\p{L}\d_]+)?)/u;

/** A token within a string: an escape, a parameter, a placeholder or plain text. */
function inString(stream: StringStream, isRaw = false): string {
  if (!isRaw && stream.match(/^\\(u\{\w*\}|.)/)) return "escape";
  if (stream.match(/^(\{\{|\}\}|\$\$)/)) return "escape";
  if (stream.match(PARAMETER)) return "labelName";
  if (stream.match(/^\{(\$\{[^}"]*\}|[^{}"])*\}/)) return "variableName";
  if (!stream.match(/^[^"\\{}$]+/)) stream.next();
  return "string";
}

interface RonState {
  /** What closes the open string. */
  quote: string | null;
  isRaw: boolean;
  comments: number;
  /** For each open bracket, the indentation of its line. */
  brackets: number[];
}

function ronToken(stream: StringStream, state: RonState): string | null {
  if (state.quote !== null) {
    if (!stream.match(state.quote)) return inString(stream, state.isRaw);
    state.quote = null;
    return "string";
  }
  if (stream.match("/*")) {
    state.comments++;
    return "comment";
  }
  if (state.comments > 0) {
    if (stream.match("*/")) state.comments--;
    else if (!stream.match(/^[^*/]+/)) stream.next();
    return "comment";
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^(\/\/|#!).*/)) return "comment";
  if (stream.match(/^(r#*)?"/)) {
    state.isRaw = stream.current().startsWith("r");
    state.quote = `"${stream.current().slice(1, -1)}`;
    return "string";
  }
  if (stream.match(/^'(\\u\{\w*\}|\\.|[^'\\]{1,3})'/)) return "string";
  if (stream.match(/^[-+]?\d[\w.]*/) || stream.match(/^(true|false)\b/)) return "number";
  if (stream.match(PARAMETER)) return "labelName";
  if (stream.match(/^[A-Z]\w*/)) return "typeName";
  if (stream.match(/^[a-z_]\w*/)) return "propertyName";
  if (stream.match(/^[([{]/)) state.brackets.push(stream.indentation());
  else if (stream.match(/^[)\]}]/)) state.brackets.pop();
  else stream.next();
  return "punctuation";
}

const ron = StreamLanguage.define<RonState>({
  name: "ron",
  startState: () => ({ quote: null, isRaw: false, comments: 0, brackets: [] }),
  token: ronToken,
  indent({ quote, comments, brackets }, after, { unit }) {
    const outer = brackets.at(-1);
    if (quote !== null || comments > 0 || outer === undefined) return null;
    return /^\s*[)\]}]/.test(after) ? outer : outer + unit;
  },
  languageData: {
    indentOnInput: /^\s*[)\]}]$/,
    commentTokens: { line: "//" },
    closeBrackets: { brackets: ["(", "[", "{", '"'] },
  },
});

const po = StreamLanguage.define({
  name: "po",
  token(stream) {
    if (stream.sol() && stream.match(/^\s*#.*/)) return "comment";
    if (stream.sol() && stream.match(/^msg\w+(\[\d+\])?/)) return "keyword";
    return inString(stream);
  },
  languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ['"'] } },
});

const steps = StreamLanguage.define({
  name: "steps",
  token(stream) {
    const isFirst = stream.sol();
    if (isFirst && stream.match(/^\s*#.*/)) return "comment";
    if (isFirst && stream.match(/^\s*\S+/)) return "keyword";
    if (stream.eatSpace()) return null;
    if (stream.match(/^-?\d[\d.:]*(?!\S)/)) return "number";
    stream.match(/^\S+/);
    return null;
  },
  languageData: { commentTokens: { line: "#" } },
});

const LANGUAGES = new Map<string, Extension>(
  Object.entries({ ron: [ron, indentOnInput(), overtyping], po, steps }),
);

export function languageOf(path: string): Extension {
  return LANGUAGES.get(extensionOf(path)) ?? [];
}

export const highlighting = HighlightStyle.define([
  { tag: tags.comment, class: "token-comment" },
  { tag: tags.string, class: "token-string" },
  { tag: [tags.number, tags.escape], class: "token-number" },
  { tag: [tags.typeName, tags.keyword], class: "token-form" },
  { tag: tags.variableName, class: "token-placeholder" },
  { tag: tags.labelName, class: "token-parameter" },
  { tag: tags.punctuation, class: "token-punctuation" },
]);
