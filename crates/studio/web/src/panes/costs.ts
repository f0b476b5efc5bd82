import type { Simulator } from "../engine/simulator";
import { count, fill, h } from "../ui/dom";

function figure(label: string, value: string, detail: string): HTMLElement {
  const text = h("dd", {}, h("strong", {}, value), h("small", {}, detail));
  return h("div", { class: "figure" }, h("dt", {}, label), text);
}

function duration(microseconds: number): string {
  return microseconds < 1000 ? `${microseconds} µs` : `${(microseconds / 1000).toFixed(1)} ms`;
}

/** The bus time of the last update, and the panel's size. */
export function costsPane(simulator: Simulator): HTMLElement {
  const figures = h("dl", { class: "figures" });
  const rows = h("tbody");
  const number = (bytes: number) => bytes.toLocaleString("en");

  simulator.state.watchPart(
    (state) => ({ cost: state?.cost, bytes: simulator.panel.value?.bytes }),
    ({ cost, bytes }) => {
      const traffic = cost ? `${count(cost.bytes, "byte")}, ${count(cost.uploads, "upload")}` : "";
      fill(
        figures,
        cost && figure("Last update on the bus", duration(cost.microseconds), traffic),
        bytes && figure("Flash", number(bytes.flash), "bytes"),
        bytes && figure("RAM", number(bytes.ram), "bytes"),
      );
    },
  );
  simulator.panel.watchPart(
    (panel) => panel?.bytes.parts ?? [],
    (parts) => {
      const cell = (bytes: number) => h("td", {}, bytes ? number(bytes) : "–");
      const row = ({ name, flash, ram }: (typeof parts)[number]) =>
        h("tr", {}, h("th", { scope: "row" }, name), cell(flash), cell(ram));
      fill(rows, ...parts.map(row));
    },
  );

  const heads = ["Part", "Flash", "RAM"].map((name) => h("th", { scope: "col" }, name));
  return h(
    "div",
    { class: "stack" },
    figures,
    h("table", {}, h("thead", {}, h("tr", {}, ...heads)), rows),
    h("p", { class: "hint" }, "These are the panel's own bytes. The runtime's code comes on top."),
  );
}
