import type { Simulator } from "../engine/simulator";
import { button, fill, h } from "../ui/dom";

const KEPT = 200;

/** What the firmware would receive, the newest first. */
export function eventsPane(simulator: Simulator): HTMLElement {
  const list = h("ol", { class: "events", "aria-label": "Events" });
  simulator.started.listen(() => fill(list));
  simulator.state.watch((state) => {
    if (!state) return;
    for (const { kind, text } of state.news.slice(-KEPT)) {
      const time = h("span", { class: "event-time" }, `${(state.now / 1000).toFixed(1)} s`);
      const tag = h("span", { class: "event-kind", "data-kind": kind }, kind);
      list.prepend(h("li", {}, time, tag, h("span", {}, text)));
    }
    while (list.children.length > KEPT) list.lastElementChild?.remove();
  });
  const hint = h("p", { class: "hint" }, "What the firmware receives, the newest first.");
  const clear = button("Clear", () => fill(list));
  return h("div", { class: "stack" }, h("div", { class: "row apart" }, hint, clear), list);
}
