import { Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { codeOf } from "../project/ron";

const OPENERS = new Map(Object.entries({ ")": "(", "]": "[", "}": "{" }));

/** Typing a closing bracket takes the one that comes next, even lines away, unless one is lacking. */
export const overtyping = Prec.high(
  EditorView.inputHandler.of((view, from, to, typed) => {
    const [opener, { doc }] = [OPENERS.get(typed), view.state];
    if (!opener || from !== to || view.composing) return false;
    const text = doc.toString();
    const next = from + text.slice(from).search(/\S|$/);
    if (text[next] !== typed) return false;
    const code = codeOf(text.slice(0, from) + typed + text.slice(from));
    const isSurplus = code.split(typed).length > code.split(opener).length;
    if (code[from] !== typed || !isSurplus) return false;
    const line = doc.lineAt(from);
    const isAlone = text.slice(line.from, from).trim() === "";
    const gap = isAlone ? { from: line.from, to: doc.lineAt(next).from } : { from, to: next };
    const selection = { anchor: next + 1 - (gap.to - gap.from) };
    view.dispatch({ changes: gap, selection, userEvent: "input.type", scrollIntoView: true });
    return true;
  }),
);
