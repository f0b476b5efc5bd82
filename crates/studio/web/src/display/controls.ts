import type { Panel } from "../engine/protocol";
import { fill, h } from "../ui/dom";
import { icon } from "../ui/icons";
import type { Signal } from "../ui/signal";
import type { Input } from "./input";
import { keyButton } from "./key";
import { DETENT_DEGREES, knob } from "./knob";

const ARROWS = ["up", "down", "left", "right"] as const;
const KEYPAD = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "*", "0", "#"];

/** The knob and the keys that the panel declares. */
export function controls(panel: Signal<Panel | null>, input: Input): HTMLElement {
  const element = h("div", { class: "controls" });

  panel.watchPart(
    (it) => it?.controls,
    (declared) => {
      input.releaseAll();
      const rest = new Map(declared?.keys.map(({ name, label }) => [name, label]));
      const take = (name: string) => {
        const label = rest.get(name);
        if (label === undefined) return undefined;
        rest.delete(name);
        const arrow = ARROWS.find((it) => it === name && it === label.toLowerCase());
        return keyButton(input, name, label, arrow ? icon(arrow) : label);
      };
      const group = (kind: string, names: readonly string[]) => {
        const keys = names.map(take);
        return keys.some(Boolean) && h("div", { class: kind }, ...keys);
      };
      const dial = declared?.knob && knob(input, take("select"));
      const cross = ARROWS.every((name) => rest.has(name)) && group("cross", ARROWS);
      const keypad = KEYPAD.every((name) => rest.has(name)) && group("keypad", KEYPAD);
      fill(element, dial, cross, keypad, group("key-row", [...rest.keys()]));
    },
  );

  input.down.watch((down) => {
    for (const key of element.querySelectorAll<HTMLElement>(".key")) {
      key.classList.toggle("down", down.has(key.dataset.key ?? ""));
    }
  });
  let degrees = 0;
  input.turned.listen((detents) => {
    degrees += detents * DETENT_DEGREES;
    element.style.setProperty("--angle", `${degrees}deg`);
  });
  return element;
}
