import { thumbnail } from "../display/dots";
import type { Glass } from "../engine/protocol";
import type { Simulator } from "../engine/simulator";
import { fill, h, setText } from "../ui/dom";
import type { Signal } from "../ui/signal";

/** The module's eight places for glyphs. */
export function slotList(simulator: Simulator, glass: Signal<Glass>): HTMLElement {
  const list = h("ol", { class: "slots", "aria-label": "Glyph slots" });
  const used = h("small");
  const draw = () => {
    const state = simulator.state.value;
    const slots = state?.slots ?? [];
    setText(used, `${slots.filter(({ inUse }) => inUse).length} of 8 in use`);
    const items = slots.map(({ dots, inUse }, index) =>
      h(
        "li",
        { class: inUse ? "used" : "free" },
        // A free slot holds whatever it last had, or the noise of power-up.
        state && thumbnail(inUse ? dots : [], state.tints[glass.value]),
        h("span", {}, String(index), h("span", { class: "unseen" }, inUse ? " in use" : " free")),
      ),
    );
    fill(list, ...items);
  };
  simulator.state.watchPart((state) => [state?.slots, state?.tints], draw);
  glass.watch(draw);
  return h("div", {}, h("h2", {}, "Slots", used), list);
}
