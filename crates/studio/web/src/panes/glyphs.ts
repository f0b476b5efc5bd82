import { HEIGHT, thumbnail, WIDTH } from "../display/dots";
import type { Editor } from "../editor/editor";
import type { Engine } from "../engine/engine";
import type { Dots } from "../engine/protocol";
import type { Simulator } from "../engine/simulator";
import { applyEdits } from "../project/text";
import type { Workspace } from "../project/workspace";
import { ask } from "../ui/dialog";
import { button, fill, h } from "../ui/dom";
import { complain } from "../ui/notices";
import { Signal } from "../ui/signal";
import { dotGrid } from "./grid";

const BLANK: Dots = Array<number>(HEIGHT).fill(0);
const FULL_ROW = (1 << WIDTH) - 1;
const TINTS = { ground: "#a0cc34", unlit: "#92ba2f", lit: "#121c14" };

/** Draws the panel's icons, and writes them back into its text. */
export class GlyphEditor {
  readonly element: HTMLElement;
  private readonly choices = h("div", { class: "icons", role: "group", "aria-label": "Icons" });
  private readonly grid: HTMLElement;
  private readonly tools: HTMLElement;
  private readonly dots = new Signal(BLANK);
  private character: string | null = null;
  /** Strokes that the text does not have yet. */
  private readonly unwritten = new Map<string, Dots>();
  private isWriting = false;
  private listed = "";

  constructor(
    private readonly workspace: Workspace,
    private readonly simulator: Simulator,
    private readonly engine: Engine,
    editor: Editor,
    slots: HTMLElement,
  ) {
    const showSource = () => {
      const [glyph, project] = [this.chosen(), simulator.runningProject];
      if (glyph && project) editor.select(glyph.place, project);
    };
    this.grid = dotGrid(this.dots, (dots) => this.paint(dots));
    this.tools = h(
      "div",
      { class: "glyph-tools" },
      button("Invert", () => this.paint(this.dots.value.map((row) => row ^ FULL_ROW))),
      button("Clear", () => this.paint([...BLANK])),
      button("Source", showSource),
    );
    const add = button("New icon", () => this.askForNew(), { icon: "add" });
    const buttons = h("div", { class: "row" }, this.tools, add);
    const side = h("div", { class: "stack" }, this.choices, buttons, slots);
    this.element = h("div", { class: "glyph-editor" }, this.grid, side);
    workspace.opened.listen(() => this.unwritten.clear());
    simulator.report.watch(() => this.refresh());
  }

  private chosen() {
    const glyphs = this.simulator.panel.value?.glyphs ?? [];
    return glyphs.find(({ character }) => character === this.character) ?? glyphs[0];
  }

  private refresh(): void {
    const [glyphs, chosen] = [this.simulator.panel.value?.glyphs ?? [], this.chosen()];
    this.grid.hidden = this.tools.hidden = !chosen;
    const isCurrent = this.simulator.runningProject === this.workspace.project.value;
    if (chosen && isCurrent && !this.isWriting) this.dots.set(chosen.dots);

    const listed = JSON.stringify([chosen?.character, glyphs.map((it) => [it.character, it.dots])]);
    if (listed === this.listed) return;
    this.listed = listed;
    const hadFocus = this.choices.contains(document.activeElement);
    const buttons = glyphs.map(({ character, dots }) => {
      const attributes = {
        type: "button",
        "aria-pressed": String(character === chosen?.character),
      };
      const choice = h("button", attributes, thumbnail(dots, TINTS), character);
      choice.addEventListener("click", () => {
        this.character = character;
        this.dots.set(dots);
        this.refresh();
      });
      return choice;
    });
    const none = !chosen && h("p", { class: "hint" }, "The panel has no icons of its own.");
    fill(this.choices, none, ...buttons);
    if (hadFocus) buttons.find((it) => it.ariaPressed === "true")?.focus();
  }

  private paint(dots: Dots): void {
    const chosen = this.chosen();
    if (!chosen) return;
    this.dots.set(dots);
    this.write(chosen.character, dots).catch((error: unknown) => {
      this.dots.set(this.chosen()?.dots ?? BLANK);
      complain(error);
    });
  }

  private async write(character: string, dots: Dots): Promise<void> {
    this.unwritten.set(character, dots);
    if (this.isWriting) return;
    this.isWriting = true;
    try {
      while (this.unwritten.size > 0) await this.writeNext();
    } finally {
      this.unwritten.clear();
      this.isWriting = false;
    }
  }

  private async writeNext(): Promise<void> {
    const [next] = this.unwritten;
    if (!next) return;
    const [[character, dots], project] = [next, this.workspace.project.value];
    const edits = await this.engine.call("drawGlyph", { project, character, dots });
    // The edits only fit the text that they were made for.
    if (project !== this.workspace.project.value) return;
    if (this.unwritten.get(character) === dots) this.unwritten.delete(character);
    this.workspace.write(applyEdits(project, edits));
  }

  private askForNew(): void {
    const accept = async (answer: string) => {
      const character = answer.normalize().replaceAll("\ufe0f", "");
      if (Array.from(character).length !== 1) throw new Error("Type one character, such as `♥`.");
      if (this.simulator.panel.value?.glyphs.some((it) => it.character === character)) {
        throw new Error(`\`${character}\` is already an icon. Choose another character.`);
      }
      await this.write(character, BLANK);
      this.character = character;
    };
    const hint = "Type this character in any text of the panel to show the icon.";
    ask({ title: "New icon", label: "Character", value: "♥", hint, confirm: "Add", accept });
  }
}
