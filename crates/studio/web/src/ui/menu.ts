import { clamp, fill, h, moveInGrid } from "./dom";

export interface MenuItem {
  label: string;
  detail?: string;
  isDisabled?: boolean;
  run: () => void;
}

const MARGIN = 8;

/** Makes `opener` open a menu of `items`, which are asked for each time. */
export function withMenu(opener: HTMLButtonElement, items: () => MenuItem[]): HTMLElement {
  const menu = h("div", { class: "menu", role: "menu", popover: "auto" });
  opener.popoverTargetElement = menu;
  opener.ariaHasPopup = "menu";
  const entries = () => [...menu.querySelectorAll<HTMLElement>("button:enabled")];

  const entry = ({ label, detail, isDisabled, run }: MenuItem) => {
    const element = h(
      "button",
      { type: "button", role: "menuitem", tabindex: -1, disabled: isDisabled },
      h("span", {}, label),
      detail && h("small", {}, detail),
    );
    element.addEventListener("click", () => {
      menu.hidePopover();
      run();
    });
    return element;
  };

  menu.addEventListener("beforetoggle", (event) => {
    if (event.newState !== "open") return;
    fill(menu, ...items().map(entry));
    entries()[0]?.setAttribute("autofocus", "");
    const { left, bottom } = opener.getBoundingClientRect();
    const width = Math.min(300, innerWidth - 2 * MARGIN);
    menu.style.width = `${width}px`;
    menu.style.left = `${clamp(left, MARGIN, innerWidth - width - MARGIN)}px`;
    const top = Math.max(MARGIN, Math.min(bottom + 4, innerHeight - 280));
    menu.style.top = `${top}px`;
    menu.style.maxHeight = `${innerHeight - top - MARGIN}px`;
  });
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Tab") menu.hidePopover();
    const all = entries();
    const next = moveInGrid(event.key, all.indexOf(event.target as HTMLElement), 1, all.length);
    if (next === null) return;
    event.preventDefault();
    all[next]?.focus();
  });
  return h("span", { class: "menu-anchor" }, opener, menu);
}
