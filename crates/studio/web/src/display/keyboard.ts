import type { Panel } from "../engine/protocol";
import type { Signal } from "../ui/signal";
import type { Input } from "./input";

/** The panel's key for those of the keyboard that have another name. */
const KEYS: Record<string, string> = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowLeft: "left",
  ArrowRight: "right",
  Enter: "select",
  " ": "select",
  Escape: "back",
  Backspace: "back",
};

/** Arrows turn the knob if the panel has no such key. */
const DETENTS: Record<string, number> = {
  ArrowUp: -1,
  ArrowLeft: -1,
  "-": -1,
  ArrowDown: 1,
  ArrowRight: 1,
  "+": 1,
  "=": 1,
};

/** Passes the keyboard on to the panel while the focus is within `area`. */
export function listenToKeyboard(area: HTMLElement, panel: Signal<Panel | null>, input: Input) {
  area.addEventListener("keydown", (event) => {
    const declared = panel.value?.controls;
    if (!declared || event.ctrlKey || event.metaKey || event.altKey) return;
    let key: string | undefined = KEYS[event.key] ?? event.key.toLowerCase();
    // Enter and Space work the button that has the focus.
    if (key === "select" && event.target instanceof HTMLButtonElement) {
      key = event.target.dataset.key;
      if (key === undefined) return;
    }
    const detents = DETENTS[event.key];
    if (declared.keys.some(({ name }) => name === key)) {
      if (!event.repeat) input.hold(`keyboard ${event.code}`, key);
    } else if (declared.knob && detents) input.turn(detents, event.repeat);
    else return;
    event.preventDefault();
  });
  area.addEventListener("keyup", (event) => {
    // macOS sends no `keyup` for a key that comes up while Command is down.
    if (event.key === "Meta") input.releaseAll("keyboard");
    if (input.isHolding(`keyboard ${event.code}`)) event.preventDefault();
    input.release(`keyboard ${event.code}`);
  });
  area.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && area.contains(relatedTarget)) return;
    input.releaseAll("keyboard");
    input.releaseAll("latch");
  });
}
