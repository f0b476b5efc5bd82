import { button, h, iconButton, prose } from "./dom";

const BRIEF_MS = 5000;
const MOST = 3;

export const noticeArea = h("div", { class: "notices", "aria-live": "polite" });

interface Action {
  label: string;
  run: () => void;
}

function show(text: string, kind: "status" | "alert", action?: Action): HTMLElement {
  for (const old of [...noticeArea.children]) {
    if (!action && old.getAttribute("data-text") === text) old.remove();
  }
  const act = () => {
    notice.remove();
    action?.run();
  };
  const notice = h(
    "div",
    { class: "notice", "data-text": text, "data-action": action?.label, role: kind },
    h("p", {}, ...prose(text)),
    action && button(action.label, act),
    iconButton("close", "Dismiss", () => notice.remove()),
  );
  // One with an action may be the only way back to a removed file.
  const plain = noticeArea.querySelectorAll(".notice:not([data-action])");
  if (plain.length >= MOST) plain[0]?.remove();
  noticeArea.append(notice);
  return notice;
}

/** Says something briefly. With an `action`, it stays until it is dismissed. */
export function tell(text: string, action?: Action): void {
  const notice = show(text, "status", action);
  if (!action) setTimeout(() => notice.remove(), BRIEF_MS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows a problem until it is dismissed. */
export function complain(error: unknown): void {
  show(messageOf(error), "alert");
}

/** Runs `work` in the background, and shows its failure. */
export function attempt(work: Promise<unknown>): void {
  work.catch(complain);
}
