import type { Finding } from "../engine/protocol";
import { h, prose } from "../ui/dom";

export function explanation({ message, help, note }: Finding): HTMLElement {
  return h(
    "span",
    { class: "finding" },
    h("span", { class: "finding-message" }, ...prose(message)),
    note && h("span", { class: "finding-note" }, note),
    help && h("span", { class: "finding-help" }, ...prose(help)),
  );
}
