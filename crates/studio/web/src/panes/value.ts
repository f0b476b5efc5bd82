// The control for one variable.

import type { Variable } from "../engine/protocol";
import { h, options, setText, type Child } from "../ui/dom";

const ABSENT = "none";

export interface Control {
  parts: Child[];
  /** Shows a value, as the step `set` writes it. */
  show: (value: string) => void;
}

type Setter = (value: string) => void;

const EXAMPLES: Record<string, string> = { ip: "192.168.1.20", pin: "0042", list: "a|b|c" };

/** An input that keeps what the user is typing, while the panel runs on. */
function typed(input: HTMLInputElement, set: Setter, isLive: boolean): Control {
  let isTyping = false;
  input.addEventListener("input", () => {
    isTyping = true;
    if (isLive) set(input.value);
  });
  input.addEventListener("change", () => {
    isTyping = false;
    if (!isLive && input.value !== "") set(input.value);
  });
  input.addEventListener("blur", () => (isTyping = false));
  const show = (value: string) => {
    if (!isTyping && input.value !== value) input.value = value;
  };
  return { parts: [input], show };
}

function number(variable: Variable & { kind: "number" }, set: Setter): Control {
  const { name, min, max, step, decimals, unit } = variable;
  const slider = h("input", { type: "range", min, max, step, "aria-label": `${name}, slider` });
  slider.addEventListener("input", () => set(slider.valueAsNumber.toFixed(decimals)));
  // Firmware may set a value outside the range, so the box has none.
  const box = typed(h("input", { type: "number", step, "aria-label": name }), set, false);
  return {
    parts: [slider, ...box.parts, h("span", { class: "unit" }, unit.trim())],
    show(value) {
      if (!slider.matches(":active")) slider.value = value || String(min);
      box.show(value);
    },
  };
}

function present(variable: Variable, set: Setter): Control {
  const label = { "aria-label": variable.name };
  switch (variable.kind) {
    case "number":
      return number(variable, set);
    case "bool": {
      const input = h("input", { type: "checkbox", role: "switch", ...label });
      input.addEventListener("change", () => set(String(input.checked)));
      const target = h("label", { class: "check" }, input);
      return { parts: [target], show: (value) => (input.checked = value === "true") };
    }
    case "choice": {
      const select = h("select", label, ...options(variable.options));
      select.addEventListener("change", () => set(select.value));
      return { parts: [select], show: (value) => (select.value = value) };
    }
    case "time":
    case "date":
      return typed(h("input", { type: variable.kind, step: 1, ...label }), set, false);
    default: {
      const maxlength = variable.kind === "text" ? variable.max : undefined;
      const hints = { placeholder: EXAMPLES[variable.kind], spellcheck: "false", maxlength };
      return typed(h("input", { ...hints, ...label }), set, "max" in variable);
    }
  }
}

function firstValue(variable: Variable): string {
  if (variable.kind === "number") return variable.min.toFixed(variable.decimals);
  if (variable.kind === "choice") return variable.options[0] ?? "";
  const values: Record<string, string> = { time: "00:00:00", date: "2030-01-01", bool: "false" };
  return values[variable.kind] ?? EXAMPLES[variable.kind] ?? "";
}

export function controlFor(variable: Variable, set: Setter): Control {
  if (variable.isComputed) {
    const output = h("span", { class: "computed" });
    const unit = variable.kind === "number" && h("span", { class: "unit" }, variable.unit.trim());
    return { parts: [output, unit], show: (value) => setText(output, value) };
  }
  const control = present(variable, set);
  if (!variable.mayBeAbsent) return control;

  let last = firstValue(variable);
  const absent = h("input", { type: "checkbox", "aria-label": `${variable.name} is absent` });
  absent.addEventListener("change", () => set(absent.checked ? ABSENT : last));
  return {
    parts: [...control.parts, h("label", { class: "check" }, absent, ABSENT)],
    show(value) {
      absent.checked = value === ABSENT;
      if (!absent.checked) last = value;
      control.show(absent.checked ? "" : value);
    },
  };
}
