import type { Glass, State } from "../engine/protocol";
import { clamp, h, moveInGrid, setText } from "../ui/dom";
import { Emitter, type Signal } from "../ui/signal";
import { drawCell, HEIGHT, prepare, WIDTH } from "./dots";

// In dots. Cells are one dot apart.
const MARGIN = 3;
const [CELL_WIDTH, CELL_HEIGHT] = [WIDTH + 1, HEIGHT + 1];

// In CSS pixels.
const LARGEST_PITCH = 6;
const TALLEST_GLASS = 210;

/** Half of a blink, as on an HD44780. */
const BLINK_MS = 410;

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

  /** The user asks what drew a cell. */
  readonly picked = new Emitter<{ cell: number; byTouch: boolean }>();
  private pitch = 1;
  /** The room for the glass, in CSS pixels. */
  private room = 0;
  private marked = 0;
  private isBlinkPhase = false;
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
    setInterval(() => {
      const cells = state.value?.blinkCells;
      // Without motion, the cursor's half of the blink stays.
      const isFuller = () => litDots(cells ?? []) > litDots(state.value?.cells ?? []);
      this.isBlinkPhase = calm.matches ? isFuller() : !this.isBlinkPhase;
      if (cells) this.draw();
    }, BLINK_MS);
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

  /** The top left of a cell, in pixels of the device. */
  private corner(cell: number, columns: number): [number, number] {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    return [(MARGIN + column * CELL_WIDTH) * this.pitch, (MARGIN + row * CELL_HEIGHT) * this.pitch];
  }

  private mark(cell: number): void {
    const state = this.state.value;
    if (!state) return;
    this.marked = Math.min(cell, state.cells.length - 1);
    const [left, top] = this.corner(this.marked, state.columns);
    const box = { left, top, width: WIDTH * this.pitch, height: HEIGHT * this.pitch };
    for (const [side, pixels] of Object.entries(box)) {
      this.marker.style.setProperty(side, `${pixels / devicePixelRatio}px`);
    }
    this.marker.hidden = false;
  }

  private draw(): void {
    const state = this.state.value;
    const { columns = 16, rows = 2 } = state ?? {};
    const tints = state?.tints[this.glass.value] ?? UNPOWERED;
    const cells = state
      ? ((this.isBlinkPhase ? state.blinkCells : null) ?? state.cells)
      : Array.from({ length: columns * rows }, () => []);
    setText(this.text, state?.text.join("\n") ?? "");

    const width = columns * CELL_WIDTH + 2 * MARGIN - 1;
    const height = rows * CELL_HEIGHT + 2 * MARGIN - 1;
    const fitting = Math.min(this.room / width, TALLEST_GLASS / height, LARGEST_PITCH);
    this.pitch = Math.max(1, Math.floor(fitting * devicePixelRatio));
    const picture = JSON.stringify([this.pitch, devicePixelRatio, columns, tints, cells]);
    if (picture === this.drawn) return;
    this.drawn = picture;

    const context = prepare(this.canvas, width * this.pitch, height * this.pitch, tints.ground);
    cells.forEach((dots, cell) => {
      drawCell(context, dots, this.corner(cell, columns), this.pitch, tints);
    });
    this.board.style.setProperty("--light", tints.ground);
  }
}

const UNPOWERED = { ground: "#62704a", unlit: "#5a6644", lit: "#121c14" };

function litDots(cells: number[][]): number {
  return cells.flat().reduce((sum, row) => sum + row.toString(2).replaceAll("0", "").length, 0);
}
