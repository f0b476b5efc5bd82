import { extensionOf } from "./paths";

const TEMPLATES: Record<string, string> = {
  ron: "Part(\n    vars: {},\n    glyphs: {},\n    components: {},\n    screens: {},\n)\n",
  po: `msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\\n"

# For each text of the panel, write a pair like this:
# msgid "Start"
# msgstr "Starten"
`,
  steps: "# One step on each line, such as `press select`, `turn 2` or `wait 500`.\nsnap start\n",
};

/** What a new file starts with. */
export function templateFor(path: string): string {
  return new Map(Object.entries(TEMPLATES)).get(extensionOf(path)) ?? "";
}
