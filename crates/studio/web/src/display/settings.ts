import type { Glass } from "../engine/protocol";
import type { Simulator } from "../engine/simulator";
import { fill, h, options } from "../ui/dom";
import { attempt } from "../ui/notices";
import type { Signal } from "../ui/signal";

const GLASSES: Glass[] = ["green", "blue", "rgb"];

function chooser(label: string, choose: (value: string) => void) {
  const select = h("select", { "aria-label": label });
  select.addEventListener("change", () => choose(select.value));
  const element = h("label", { class: "field" }, h("span", {}, label), select);
  let shown = "";
  const show = (values: readonly string[] = [], value = "") => {
    // An open list closes when its options are replaced.
    const content = JSON.stringify([values, value]);
    if (content === shown) return;
    shown = content;
    fill(select, ...options(values));
    select.value = value;
    select.disabled = values.length < 2;
  };
  return { element, select, show };
}

/** The choice of size, language, module, bus and glass. */
export function settings(simulator: Simulator, glass: Signal<Glass>): HTMLElement {
  const size = chooser("Size", (size) => {
    simulator.choose({ size, module: undefined, bus: undefined });
  });
  const language = chooser("Language", (code) => attempt(simulator.step(`lang ${code}`)));
  const module = chooser("Module", (module) => simulator.choose({ module, bus: undefined }));
  const bus = chooser("Bus", (bus) => simulator.choose({ bus }));
  const tint = chooser("Glass", (name) => glass.set(GLASSES.find((it) => it === name) ?? "green"));

  simulator.panel.watch((panel) => {
    const chosen = panel?.modules.find(({ name }) => name === panel.module);
    size.show(panel?.sizes, panel?.size);
    module.show(
      panel?.modules.map(({ name }) => name),
      panel?.module,
    );
    module.select.title = chosen?.about ?? "";
    bus.show(chosen?.buses, panel?.bus);
  });
  simulator.state.watch((state) => {
    language.show(simulator.panel.value?.languages, state?.language);
  });
  simulator.panel.watchPart(
    (panel) => panel?.glass,
    (suiting) => suiting && glass.set(suiting),
  );
  glass.watch((name) => tint.show(GLASSES, name));

  const fields = [size, language, module, bus, tint].map(({ element }) => element);
  return h("div", { class: "settings" }, ...fields);
}
