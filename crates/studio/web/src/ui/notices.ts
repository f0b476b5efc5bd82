import { h, iconButton, prose } from "./dom";

const BRIEF_MS = 5000;
const LONG_MS = 20_000;
/** For each character. */
const READING_MS = 70;
const MOST = 3;

export const noticeArea = h("div", { class: "notices", "aria-live": "polite" });

function show(text: string, kind: "status" | "alert"): void {
  for (const old of [...noticeArea.children]) {
    if (old.getAttribute("data-text") === text) old.remove();
  }
  const notice = h(
    "div",
    { class: "notice", "data-text": text, role: kind },
    h("p", {}, ...prose(text)),
    iconButton("close", "Dismiss", () => notice.remove()),
  );
  if (noticeArea.children.length >= MOST) noticeArea.firstElementChild?.remove();
  noticeArea.append(notice);
  const expire = () => {
    if (notice.matches(":hover, :focus-within")) setTimeout(expire, BRIEF_MS);
    else notice.remove();
  };
  setTimeout(expire, kind === "alert" ? LONG_MS : Math.max(BRIEF_MS, text.length * READING_MS));
}

/** Says something briefly. */
export function tell(text: string): void {
  show(text, "status");
}

export function clearNotices(): void {
  noticeArea.replaceChildren();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows a problem, for longer. */
export function complain(error: unknown): null {
  show(messageOf(error), "alert");
  return null;
}

/** Runs `work` in the background, and shows its failure. */
export function attempt(work: Promise<unknown>): void {
  work.catch(complain);
}
