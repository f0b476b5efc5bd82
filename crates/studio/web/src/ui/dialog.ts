import { button, fill, h, iconButton, prose, type Child } from "./dom";
import { messageOf } from "./notices";

/** Opens a modal dialog, which leaves the page when it closes. */
export function openDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const close = iconButton("close", "Close", () => dialog.close());
  const dialog: HTMLDialogElement = h(
    "dialog",
    { "aria-label": title, closedby: "any" },
    h("header", {}, h("h2", {}, title), close),
    h("div", { class: "dialog-body" }, ...content),
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Asks before something that cannot be undone. */
export function askFirst(title: string, text: string, confirm: string, run: () => void): void {
  const agree = () => {
    dialog.close();
    run();
  };
  const dialog = openDialog(
    title,
    h("p", {}, ...prose(text)),
    h(
      "div",
      { class: "row end" },
      button("Keep", () => dialog.close()),
      button(confirm, agree, { class: "danger" }),
    ),
  );
  dialog.classList.add("question");
}

/** Withdraws the open questions, whose answers would no longer fit. */
export function closeQuestions(): void {
  for (const dialog of document.querySelectorAll<HTMLDialogElement>("dialog.question"))
    dialog.close();
}

interface Question {
  title: string;
  label: string;
  value: string;
  hint?: string;
  confirm: string;
  /** Takes the answer, or throws what is wrong with it. */
  accept: (answer: string) => void | Promise<void>;
}

/** Asks for a line of text until it is accepted. */
export function ask({ title, label, value, hint, confirm, accept }: Question): void {
  const input = h("input", { value, required: true, autocapitalize: "off", spellcheck: "false" });
  const fault = h("p", { class: "fault", role: "alert" });
  const form = h(
    "form",
    { class: "stack" },
    h("label", { class: "field" }, h("span", {}, label), input),
    hint && h("p", { class: "hint" }, ...prose(hint)),
    fault,
    h(
      "div",
      { class: "row end" },
      button("Cancel", () => dialog.close()),
      h("button", { class: "button primary" }, confirm),
    ),
  );
  const dialog = openDialog(title, form);
  dialog.classList.add("question");
  const submit = async () => {
    await accept(input.value.trim());
    dialog.close();
  };
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit().catch((error: unknown) => fill(fault, ...prose(messageOf(error))));
  });
  input.focus();
  input.select();
}
