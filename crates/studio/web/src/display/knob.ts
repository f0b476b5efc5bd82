import { h, iconButton } from "../ui/dom";
import type { Input } from "./input";

export const DETENT_DEGREES = 18;
/** The scrolling that makes a detent on a touchpad. A wheel's notch is always one. */
const DETENT_PIXELS = 40;
/** A pointer that moves less than this has clicked. */
const CLICK_PIXELS = 6;

/** An encoder. Its rim is dragged, scrolled, or clicked on either side; its cap is `push`. */
export function knob(input: Input, push: HTMLElement | undefined): HTMLElement {
  const rim = h("div", { class: "knob-rim", title: "Drag or scroll to turn" });
  const dial = h("div", { class: "knob-dial" }, rim, push);

  /** Clockwise from the top, from -180 to 180. */
  const angleOf = ({ clientX, clientY }: PointerEvent) => {
    const { left, top, width, height } = dial.getBoundingClientRect();
    return (Math.atan2(clientX - left - width / 2, top + height / 2 - clientY) * 180) / Math.PI;
  };

  let drag: { start: PointerEvent; angle: number; hasMoved: boolean } | null = null;
  rim.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    rim.setPointerCapture(event.pointerId);
    drag = { start: event, angle: angleOf(event), hasMoved: false };
  });
  rim.addEventListener("pointermove", (event) => {
    if (drag?.start.pointerId !== event.pointerId) return;
    const { clientX, clientY } = drag.start;
    drag.hasMoved ||= Math.hypot(event.clientX - clientX, event.clientY - clientY) > CLICK_PIXELS;
    const swept = ((((angleOf(event) - drag.angle) % 360) + 540) % 360) - 180;
    const detents = Math.trunc(swept / DETENT_DEGREES);
    drag.angle += detents * DETENT_DEGREES;
    input.turn(detents);
  });
  rim.addEventListener("pointerup", (event) => {
    if (drag && !drag.hasMoved) input.turn(angleOf(event) < 0 ? -1 : 1, false);
    drag = null;
  });
  rim.addEventListener("lostpointercapture", () => (drag = null));

  let scrolled = 0;
  const scroll = (event: WheelEvent) => {
    if (event.ctrlKey) return;
    event.preventDefault();
    const isPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
    scrolled += event.deltaY * (isPixels ? 1 : DETENT_PIXELS);
    if (Math.abs(scrolled) < DETENT_PIXELS) return;
    input.turn(Math.sign(scrolled));
    scrolled = 0;
  };
  dial.addEventListener("wheel", scroll, { passive: false });

  return h(
    "div",
    { class: "knob", role: "group", "aria-label": "Knob" },
    iconButton("anticlockwise", "Turn anticlockwise", () => input.turn(-1, false)),
    dial,
    iconButton("clockwise", "Turn clockwise", () => input.turn(1, false)),
  );
}
