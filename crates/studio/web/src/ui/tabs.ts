import { h, type Child } from "./dom";

/** A row of tabs with one stop for the Tab key. The arrow keys move within it. */
export function tabList(label: string): HTMLElement {
  const list = h("div", { class: "tabs", role: "tablist", "aria-label": label });
  list.addEventListener("keydown", (event) => {
    const tabs = [...list.children] as HTMLElement[];
    const at = tabs.indexOf(event.target as HTMLElement);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[
      event.key
    ];
    if (to === undefined) return;
    event.preventDefault();
    tabs.at(to)?.focus();
    tabs.at(to)?.click();
  });
  return list;
}

export function tab(panelId: string, choose: () => void, ...label: Child[]): HTMLElement {
  const element = h("button", { type: "button", role: "tab", "aria-controls": panelId }, ...label);
  element.addEventListener("click", choose);
  return element;
}

export function markTab(element: HTMLElement, isSelected: boolean): void {
  element.ariaSelected = String(isSelected);
  element.tabIndex = isSelected ? 0 : -1;
  const list = element.parentElement;
  if (!isSelected || !list) return;
  // Not `scrollIntoView`, which would move the page too.
  const least = element.offsetLeft + element.offsetWidth - list.clientWidth;
  list.scrollLeft = Math.min(element.offsetLeft, Math.max(list.scrollLeft, least));
}
