import { h, type Child } from "../ui/dom";
import type { Input } from "./input";

/** A button that holds a key for as long as it is held itself. Shift and a click latch it. */
export function keyButton(input: Input, key: string, label: string, face: Child): HTMLElement {
  const element = h(
    "button",
    { type: "button", class: "key", "data-key": key, "aria-label": label },
    face,
  );
  const latch = `latch ${key}`;
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    if (input.isHolding(latch)) input.release(latch);
    else input.hold(event.shiftKey ? latch : `pointer ${event.pointerId}`, key);
  });
  for (const end of ["pointerup", "pointercancel", "lostpointercapture"] as const) {
    element.addEventListener(end, (event) => input.release(`pointer ${event.pointerId}`));
  }
  // A long touch is a long press.
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  element.addEventListener("click", (event) => event.detail === 0 && input.click(key));
  return element;
}
