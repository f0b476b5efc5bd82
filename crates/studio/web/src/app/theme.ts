import { recall, remember } from "../project/preferences";
import { iconButton } from "../ui/dom";

/** Switches between light and dark. Back at the system's choice, it follows the system again. */
export function themeSwitch(): HTMLElement {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let choice = recall("theme");
  const isDark = () =>
    choice === "dark" || choice === "light" ? choice === "dark" : system.matches;
  const apply = () => {
    document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
    element.ariaPressed = String(isDark());
  };
  const element = iconButton("theme", "Dark theme", () => {
    choice = isDark() !== system.matches ? "system" : isDark() ? "light" : "dark";
    remember("theme", choice);
    apply();
  });
  system.addEventListener("change", apply);
  apply();
  return element;
}
