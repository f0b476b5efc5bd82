import type { NamedProject } from "./format";
import { projectsIn } from "./open";
import { normalise } from "./text";

const FILES = import.meta.glob<string>("../../../../../ui/**/*.{ron,po,steps,snapshot}", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const EXAMPLES = projectsIn(
  Object.fromEntries(
    Object.entries(FILES).map(([path, text]) => [path.replace(/^.*?\/ui\//, ""), normalise(text)]),
  ),
);

export const BLANK: NamedProject = {
  name: "panel",
  panel: "panel.ron",
  files: {
    "panel.ron": `Ui(
    size: (16, 2),
    controls: Controls(knob: true),
    vars: {
        "level": Number(min: 0, max: 100, default: 50, unit: "%"),
    },
    screens: {
        "main": Screen(body: Menu(items: [
            Edit(label: "Level", var: "level"),
            Button(label: "Start", run: [Emit("start")]),
        ])),
    },
)
`,
  },
};

export const FIRST_EXAMPLE = EXAMPLES.find(({ name }) => name === "oven") ?? BLANK;

/** The first sentence of the comment that a panel starts with. */
export function summaryOf({ panel, files }: NamedProject): string {
  const comment = /^(\/\/.*\n)+/.exec(files[panel] ?? "")?.[0] ?? "";
  return comment
    .replace(/\n?\/\/ ?/g, " ")
    .trim()
    .replace(/\.\s.*/s, ".");
}
