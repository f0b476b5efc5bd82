import type { Variable } from "../engine/protocol";
import type { Simulator } from "../engine/simulator";
import { button, count, fill, h, prose } from "../ui/dom";
import { messageOf } from "../ui/notices";
import { controlFor, type Control } from "./value";

/** The rows that are made at a time. A panel can have tens of thousands. */
const PAGE = 100;
/** With fewer variables than this, there is nothing to search for. */
const SEARCH_FROM = 9;

interface Item {
  variable: Variable;
  index: number;
}

export function variablesPane(simulator: Simulator): HTMLElement {
  const search = h("input", {
    type: "search",
    placeholder: "Search",
    "aria-label": "Search variables",
  });
  const list = h("div", { class: "variables" });
  const controls = new Map<number, Control>();
  const unfolded = new Set<string>();

  const row = ({ variable, index }: Item) => {
    const fault = h("p", { class: "fault", role: "alert" });
    const control = controlFor(variable, (value) => {
      simulator.step(`set ${variable.name} ${value}`).then(
        () => fill(fault),
        (error: unknown) => fill(fault, ...prose(messageOf(error))),
      );
    });
    controls.set(index, control);
    control.show(simulator.values.value[index] ?? "");
    const tag = variable.isComputed ? "computed" : variable.isSaved && "saved";
    return h(
      "div",
      { class: "variable" },
      h("span", { class: "variable-name" }, variable.name, tag && h("small", {}, tag)),
      h("span", { class: "variable-control" }, ...control.parts),
      fault,
    );
  };

  const appendRows = (parent: HTMLElement, items: Item[]) => {
    const [rows, rest] = [items.slice(0, PAGE).map(row), items.slice(PAGE)];
    const more = button(`Show more of ${count(rest.length, "variable")}`, () => {
      more.remove();
      appendRows(parent, rest)[0]?.querySelector<HTMLElement>("input, select")?.focus();
    });
    parent.append(...rows, ...(rest.length > 0 ? [more] : []));
    return rows;
  };

  const folder = (name: string, items: Item[]) => {
    const summary = h("summary", {}, name, h("small", {}, count(items.length, "field")));
    const details = h("details", { open: unfolded.has(name) }, summary);
    const follow = () => {
      if (details.open) unfolded.add(name);
      else unfolded.delete(name);
      if (details.open && details.children.length === 1) appendRows(details, items);
    };
    details.addEventListener("toggle", follow);
    follow();
    return details;
  };

  const build = () => {
    const variables = simulator.panel.value?.variables ?? [];
    search.hidden = variables.length < SEARCH_FROM;
    const query = search.hidden ? "" : search.value.trim().toLowerCase();
    const loose: Item[] = [];
    const arrays = new Map<string, Item[]>();
    variables.forEach((variable, index) => {
      if (!variable.name.toLowerCase().includes(query)) return;
      const array = query ? null : variable.records;
      if (array !== null && !arrays.has(array)) arrays.set(array, []);
      (array === null ? loose : arrays.get(array))?.push({ variable, index });
    });
    controls.clear();
    const rows = h("div");
    appendRows(rows, loose);
    const isEmpty = loose.length + arrays.size === 0;
    const none = simulator.panel.value ? "The panel has no variables." : "No panel is running.";
    const nothing = query ? "No variable has such a name." : none;
    fill(
      list,
      ...[...arrays].map(([name, items]) => folder(name, items)),
      isEmpty ? h("p", { class: "hint" }, nothing) : rows,
    );
  };

  search.addEventListener("input", build);
  simulator.panel.watchPart((panel) => panel?.variables, build);
  simulator.values.watch((values) => {
    for (const [index, control] of controls) control.show(values[index] ?? "");
  });
  return h("div", { class: "stack" }, search, list);
}
