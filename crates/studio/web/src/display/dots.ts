import type { Dots, Glass, State } from "../engine/protocol";
import { h } from "../ui/dom";

export const WIDTH = 5;
export const HEIGHT = 8;

export type Tints = State["tints"][Glass];

export function maskOf(column: number): number {
  return 1 << (WIDTH - 1 - column);
}

export function isLit(dots: Dots, column: number, row: number): boolean {
  return ((dots[row] ?? 0) & maskOf(column)) !== 0;
}

/** Draws a cell. All lengths are whole pixels of the device, so that no edge is blurred. */
export function drawCell(
  context: CanvasRenderingContext2D,
  dots: Dots,
  [left, top]: [number, number],
  pitch: number,
  tints: Tints,
): void {
  // Below three pixels, a gap would take most of the dot.
  const size = pitch < 3 ? pitch : pitch - Math.max(1, Math.round(pitch / 8));
  for (let row = 0; row < HEIGHT; row++) {
    for (let column = 0; column < WIDTH; column++) {
      context.fillStyle = isLit(dots, column, row) ? tints.lit : tints.unlit;
      context.fillRect(left + column * pitch, top + row * pitch, size, size);
    }
  }
}

/** Gives a canvas so many pixels of the device, filled with `ground`. */
export function prepare(canvas: HTMLCanvasElement, width: number, height: number, ground: string) {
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

/** A small picture of one glyph. */
export function thumbnail(dots: Dots, tints: Tints): HTMLCanvasElement {
  const canvas = h("canvas", { class: "thumbnail", "aria-hidden": "true" });
  const pitch = Math.round(4 * devicePixelRatio);
  const context = prepare(canvas, (WIDTH + 2) * pitch, (HEIGHT + 2) * pitch, tints.ground);
  drawCell(context, dots, [pitch, pitch], pitch, tints);
  return canvas;
}
