import { icon, type IconName } from "./icons";

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** Makes an element. A string among the children becomes a text node, never markup. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

interface Look {
  icon?: IconName;
  class?: string;
}

export function button(
  label: string,
  action: (() => void) | null,
  look: Look = {},
): HTMLButtonElement {
  const element = h(
    "button",
    { type: "button", class: `button ${look.class ?? ""}` },
    look.icon && icon(look.icon),
    h("span", {}, label),
  );
  if (action) element.addEventListener("click", action);
  return element;
}

export function iconButton(name: IconName, label: string, action?: () => void): HTMLButtonElement {
  const attributes = { type: "button", class: "button icon", "aria-label": label, title: label };
  const element = h("button", attributes, icon(name));
  if (action) element.addEventListener("click", action);
  return element;
}

export function options(values: readonly string[]): HTMLOptionElement[] {
  return values.map((value) => h("option", { value }, value));
}

/** Text in which backticks mark code, as in the compiler's messages. */
export function prose(text: string): Child[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? h("code", {}, part) : part));
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Where an arrow key leads from `index` in a grid, or null for any other key. */
export function moveInGrid(key: string, index: number, columns: number, rows: number) {
  const arrow = ARROWS[key];
  if (!arrow) return null;
  const column = clamp((index % columns) + arrow[0], 0, columns - 1);
  return clamp(Math.floor(index / columns) + arrow[1], 0, rows - 1) * columns + column;
}

export function saveFile(name: string, content: BlobPart, type = "application/octet-stream"): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
