import { HEIGHT, isLit, maskOf, WIDTH } from "../display/dots";
import type { Dots } from "../engine/protocol";
import { h, moveInGrid } from "../ui/dom";
import type { Signal } from "../ui/signal";

/** Five by eight dots, to paint with a pointer or to flip with the keyboard. */
export function dotGrid(dots: Signal<Dots>, paint: (dots: Dots) => void): HTMLElement {
  const place = (index: number) => [index % WIDTH, Math.floor(index / WIDTH)] as const;
  const buttons = Array.from({ length: WIDTH * HEIGHT }, (_, index) => {
    const [column, row] = place(index);
    const label = `Row ${row + 1}, column ${column + 1}`;
    return h("button", { type: "button", "aria-label": label, tabindex: index ? -1 : 0 });
  });
  const grid = h("div", { class: "dot-grid", role: "group", "aria-label": "Dots" }, ...buttons);
  const indexOf = (target: unknown) => buttons.findIndex((it) => it === target);
  const isOn = (index: number) => isLit(dots.value, ...place(index));

  const set = (index: number, lit: boolean) => {
    if (index < 0 || isOn(index) === lit) return;
    const [column, row] = place(index);
    paint(dots.value.map((bits, at) => (at === row ? bits ^ maskOf(column) : bits)));
  };

  /** Whether the stroke under way lights dots or clears them. */
  let ink: boolean | null = null;
  grid.addEventListener("pointerdown", (event) => {
    const index = indexOf(event.target);
    if (index < 0 || event.button !== 0) return;
    grid.setPointerCapture(event.pointerId);
    ink = !isOn(index);
    set(index, ink);
  });
  grid.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (ink !== null) set(indexOf(document.elementFromPoint(clientX, clientY)), ink);
  });
  for (const end of ["pointerup", "pointercancel"]) grid.addEventListener(end, () => (ink = null));
  grid.addEventListener("click", ({ detail, target }) => {
    if (detail === 0) set(indexOf(target), !isOn(indexOf(target)));
  });
  grid.addEventListener("keydown", (event) => {
    const next = moveInGrid(event.key, indexOf(event.target), WIDTH, HEIGHT);
    if (next === null) return;
    event.preventDefault();
    buttons[next]?.focus();
  });
  grid.addEventListener("focusin", ({ target }) => {
    for (const it of buttons) it.tabIndex = it === target ? 0 : -1;
  });
  dots.watch(() => buttons.forEach((it, index) => (it.ariaPressed = String(isOn(index)))));
  return grid;
}
