import { openDialog } from "../ui/dialog";
import { h, prose } from "../ui/dom";

const TOPICS: Record<string, [keys: string, effect: string][]> = {
  "The front panel": [
    ["Arrows", "The arrow keys, or else the knob"],
    ["`+` `-`", "Turn the knob"],
    ["`Enter` `Space`", "Select. Hold it for a long press"],
    ["`Esc` `Backspace`", "Back"],
    ["Digits, `*` `#`, `F1` to `F4`", "Those keys"],
    ["`Shift` and a click", "Keep a key down, for a chord"],
    ["A click on a cell", "Select the text that drew it"],
  ],
  "The editor": [
    ["`Ctrl` `Space`", "Complete"],
    ["`Ctrl` `I`", "Explain the word at the cursor"],
    ["`F12`, or `Ctrl` and a click", "Go to the definition"],
    ["`F8`", "Go to the next problem"],
    ["`Ctrl` `F`", "Find and replace"],
    ["`Ctrl` `]`, `Ctrl` `[`", "Indent more, or less"],
    ["`Tab`", "Accept a completion, or else leave the editor"],
  ],
};

export function showHelp(): void {
  const sections = Object.entries(TOPICS).map(([title, rows]) => {
    const items = rows.flatMap(([keys, effect]) => [
      h("dt", {}, ...prose(keys)),
      h("dd", {}, effect),
    ]);
    return h("section", {}, h("h3", {}, title), h("dl", { class: "shortcuts" }, ...items));
  });
  const note = "On a Mac, use Command for Ctrl, except to complete.";
  openDialog("Keys", ...sections, h("p", { class: "hint" }, note));
}
