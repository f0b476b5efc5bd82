import type { Glass, State } from "../engine/protocol";
import { clamp, h, moveInGrid, setText } from "../ui/dom";
import { Emitter, type Signal } from "../ui/signal";
import { CELL_HEIGHT, CELL_WIDTH, cornerOf, drawGlass, HEIGHT, MARGIN, WIDTH } from "./dots";

const LARGEST = { height: 210, pitch: 6 };
const LARGEST_MINIATURE = { height: 84, pitch: 2.5 };

/** Half of a blink. */
const BLINK_MS = { cursor: 410, light: 500 };

/** The module: its glass on a canvas, in a bezel on a board. */
export class Screen {
  private readonly canvas = h("canvas", { role: "img", "aria-label": "Display", tabindex: -1 });
  private readonly text = h("pre", { id: "display-text", class: "unseen" });
  private readonly speech = h("p", { class: "unseen", "aria-live": "polite" });
  private readonly marker = h("div", { class: "cell-marker", hidden: true });
  private readonly glassArea = h("div", { class: "glass" }, this.canvas, this.marker);
  private readonly board = h(
    "div",
    { class: "board" },
    h("div", { class: "bezel" }, this.glassArea),
  );
  readonly element = h("div", { class: "screen" }, this.board, this.text, this.speech);

  /** A small copy, for a layout in which the editor is far from the display. */
  readonly miniature = h("canvas", { class: "miniature", "aria-hidden": "true" });

  /** The user asks what drew a cell. */
  readonly picked = new Emitter<{ cell: number; byTouch: boolean }>();
  private pitch = 1;
  /** The room for the glass, in CSS pixels. */
  private room = 0;
  private marked = 0;
  private readonly isDark = { cursor: false, light: false };
  private drawn = "";

  constructor(
    private readonly state: Signal<State | null>,
    private readonly glass: Signal<Glass>,
    leave: () => void,
  ) {
    this.canvas.setAttribute("aria-describedby", this.text.id);
    state.watch(() => this.draw());
    glass.watch(() => this.draw());
    new ResizeObserver(() => this.measure()).observe(this.element);
    this.followPixelRatio();
    const calm = matchMedia("(prefers-reduced-motion: reduce)");
    for (const part of ["cursor", "light"] as const) {
      setInterval(() => {
        this.isDark[part] = !this.isDark[part] && !calm.matches;
        if (state.value?.blinkCells ?? state.value?.blinkTints) this.draw();
      }, BLINK_MS[part]);
    }
    this.listen(leave);
  }

  /** Has a screen reader say the rows. Not on each change, since a marquee never rests. */
  announce(): void {
    setText(this.speech, this.state.value?.text.map((row) => row.trim()).join(". ") ?? "");
  }

  /** Lets the arrow keys choose a cell. */
  startPicking(): void {
    this.canvas.focus();
    this.mark(this.marked);
    setText(this.speech, "Choose a cell with the arrow keys, and press Enter.");
  }

  private listen(leave: () => void): void {
    const { canvas } = this;
    canvas.addEventListener("pointermove", (event) => this.mark(this.cellAt(event)));
    canvas.addEventListener("pointerleave", () => (this.marker.hidden = true));
    canvas.addEventListener("blur", () => (this.marker.hidden = true));
    canvas.addEventListener("mousedown", (event) => event.preventDefault());
    canvas.addEventListener("click", (event) => {
      this.picked.emit({ cell: this.cellAt(event), byTouch: event.pointerType === "touch" });
    });
    canvas.addEventListener("keydown", (event) => {
      const state = this.state.value;
      if (!state || event.key === "Tab") return;
      event.stopPropagation();
      const cell = moveInGrid(event.key, this.marked, state.columns, state.rows);
      if (cell !== null) {
        this.mark(cell);
        const [row, column] = [Math.floor(cell / state.columns), cell % state.columns];
        const character = Array.from(state.text[row] ?? "")[column]?.trim() || "blank";
        setText(this.speech, `Row ${row + 1}, column ${column + 1}: ${character}`);
      } else if (event.key === "Enter") this.picked.emit({ cell: this.marked, byTouch: false });
      else if (event.key === "Escape") leave();
      else return;
      event.preventDefault();
    });
  }

  private followPixelRatio(): void {
    const changed = () => {
      this.measure();
      this.followPixelRatio();
    };
    const ratio = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    ratio.addEventListener("change", changed, { once: true });
  }

  private measure(): void {
    this.room = this.element.clientWidth - (this.board.offsetWidth - this.glassArea.offsetWidth);
    // Drawing changes the height, which an observer of sizes must not do itself.
    requestAnimationFrame(() => this.draw());
  }

  private cellAt({ clientX, clientY }: MouseEvent): number {
    const { columns = 1, rows = 1 } = this.state.value ?? {};
    const { left, top } = this.canvas.getBoundingClientRect();
    const index = (pixels: number, size: number, count: number) =>
      clamp(Math.floor(((pixels * devicePixelRatio) / this.pitch - MARGIN) / size), 0, count - 1);
    const row = index(clientY - top, CELL_HEIGHT, rows);
    return row * columns + index(clientX - left, CELL_WIDTH, columns);
  }

  private mark(cell: number): void {
    const state = this.state.value;
    if (!state) return;
    this.marked = Math.min(cell, state.cells.length - 1);
    const [left, top] = cornerOf(this.marked, state.columns);
    const box = { left, top, width: WIDTH, height: HEIGHT };
    for (const [side, dots] of Object.entries(box)) {
      this.marker.style.setProperty(side, `${(dots * this.pitch) / devicePixelRatio}px`);
    }
    this.marker.hidden = false;
  }

  private draw(): void {
    const state = this.state.value;
    const { columns = 16, rows = 2 } = state ?? {};
    const light = (this.isDark.light ? state?.blinkTints : null) ?? state?.tints;
    const tints = light?.[this.glass.value] ?? UNPOWERED;
    const cells = state
      ? ((this.isDark.cursor ? state.blinkCells : null) ?? state.cells)
      : Array.from({ length: columns * rows }, () => []);
    setText(this.text, state?.text.join("\n") ?? "");

    const picture = { columns, cells, tints };
    const content = JSON.stringify([this.room, devicePixelRatio, picture]);
    if (content === this.drawn) return;
    this.drawn = content;
    this.pitch = drawGlass(this.canvas, picture, { ...LARGEST, width: this.room });
    if (this.miniature.offsetParent) {
      drawGlass(this.miniature, picture, { ...LARGEST_MINIATURE, width: this.room });
    }
    this.board.style.setProperty("--light", tints.ground);
  }
}

const UNPOWERED = { ground: "#62704a", unlit: "#5a6644", lit: "#121c14" };
