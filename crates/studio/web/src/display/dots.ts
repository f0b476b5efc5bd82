import type { Dots, Glass, State } from "../engine/protocol";
import { h } from "../ui/dom";

export const WIDTH = 5;
export const HEIGHT = 8;

// In dots. Cells are one dot apart.
export const MARGIN = 3;
export const [CELL_WIDTH, CELL_HEIGHT] = [WIDTH + 1, HEIGHT + 1];

export type Tints = State["tints"][Glass];

export function maskOf(column: number): number {
  return 1 << (WIDTH - 1 - column);
}

export function isLit(dots: Dots, column: number, row: number): boolean {
  return ((dots[row] ?? 0) & maskOf(column)) !== 0;
}

/** Draws a cell. All lengths are whole pixels of the device, so that no edge is blurred. */
function drawCell(
  context: CanvasRenderingContext2D,
  dots: Dots,
  [left, top]: [number, number],
  pitch: number,
  tints: Tints,
): void {
  // Below three pixels, a gap would take most of the dot.
  const size = pitch < 3 ? pitch : pitch - Math.max(1, Math.round(pitch / 8));
  // A real gap is an eighth of the pitch. A wider one is shaded, so that strokes keep their weight.
  const gapShade = Math.max(0, 1 - pitch / 8);
  for (let row = 0; row < HEIGHT; row++) {
    for (let column = 0; column < WIDTH; column++) {
      const [x, y] = [left + column * pitch, top + row * pitch];
      context.fillStyle = isLit(dots, column, row) ? tints.lit : tints.unlit;
      context.globalAlpha = gapShade;
      context.fillRect(x, y, pitch, pitch);
      context.globalAlpha = 1;
      context.fillRect(x, y, size, size);
    }
  }
}

/** Gives a canvas so many pixels of the device, filled with `ground`. */
function prepare(canvas: HTMLCanvasElement, width: number, height: number, ground: string) {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  canvas.style.width = `${width / devicePixelRatio}px`;
  canvas.style.height = `${height / devicePixelRatio}px`;
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  context.fillStyle = ground;
  context.fillRect(0, 0, width, height);
  return context;
}

/** The top left of a cell, in dots. */
export function cornerOf(cell: number, columns: number): [number, number] {
  return [
    MARGIN + (cell % columns) * CELL_WIDTH,
    MARGIN + Math.floor(cell / columns) * CELL_HEIGHT,
  ];
}

export interface Picture {
  columns: number;
  cells: Dots[];
  tints: Tints;
}

/** In CSS pixels. */
export interface Room {
  width: number;
  height: number;
  pitch: number;
}

/** Draws the whole glass as large as fits, and returns its pitch in pixels of the device. */
export function drawGlass(
  canvas: HTMLCanvasElement,
  { columns, cells, tints }: Picture,
  room: Room,
): number {
  const width = columns * CELL_WIDTH + 2 * MARGIN - 1;
  const height = (cells.length / columns) * CELL_HEIGHT + 2 * MARGIN - 1;
  const fitting = Math.min(room.width / width, room.height / height, room.pitch);
  const pitch = Math.max(1, Math.floor(fitting * devicePixelRatio));
  const context = prepare(canvas, width * pitch, height * pitch, tints.ground);
  cells.forEach((dots, cell) => {
    const [x, y] = cornerOf(cell, columns);
    drawCell(context, dots, [x * pitch, y * pitch], pitch, tints);
  });
  return pitch;
}

/** A small picture of one glyph. */
export function thumbnail(dots: Dots, tints: Tints): HTMLCanvasElement {
  const canvas = h("canvas", { class: "thumbnail", "aria-hidden": "true" });
  const pitch = Math.round(4 * devicePixelRatio);
  const context = prepare(canvas, (WIDTH + 2) * pitch, (HEIGHT + 2) * pitch, tints.ground);
  drawCell(context, dots, [pitch, pitch], pitch, tints);
  return canvas;
}
