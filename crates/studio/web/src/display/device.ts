import type { Editor } from "../editor/editor";
import type { Glass } from "../engine/protocol";
import type { Simulator } from "../engine/simulator";
import { fill, h, iconButton, setText } from "../ui/dom";
import { icon } from "../ui/icons";
import { attempt, tell } from "../ui/notices";
import type { Signal } from "../ui/signal";
import { controls } from "./controls";
import { Input } from "./input";
import { listenToKeyboard } from "./keyboard";
import { Screen } from "./screen";
import { settings } from "./settings";

/** Says whether the panel runs, and which version of it. */
function statusLine(simulator: Simulator): HTMLElement {
  const element = h("p", { class: "run-status", role: "status" });
  const describe = (): [string, string] => {
    const [report, isRunning] = [simulator.report.value, simulator.state.value !== null];
    if (simulator.trouble.value) return ["faulty", simulator.trouble.value];
    if (!isRunning && report) return ["faulty", "The panel will run once its errors are mended"];
    if (!isRunning) return ["idle", "Starting"];
    if (report?.isGood === false) return ["stale", "Running the last good panel"];
    return simulator.isPaused.value ? ["idle", "The clock is paused"] : ["running", "Running"];
  };
  const { report, state, trouble, isPaused } = simulator;
  for (const signal of [report, state, trouble, isPaused]) {
    signal.watch(() => {
      const [kind, text] = describe();
      element.dataset.kind = kind;
      setText(element, text);
    });
  }
  return element;
}

function pauseButton({ isPaused }: Simulator): HTMLElement {
  const element = iconButton("pause", "Pause the clock", () => isPaused.set(!isPaused.value));
  isPaused.watch((paused) => {
    element.ariaPressed = String(paused);
    fill(element, icon(paused ? "play" : "pause"));
  });
  return element;
}

/** The display with its knob and keys, and all that belongs to them. */
export function device(simulator: Simulator, glass: Signal<Glass>, editor: Editor) {
  const input = new Input(simulator);
  const find = iconButton("target", "Find the source of a cell", () => screen.startPicking());
  const screen: Screen = new Screen(simulator.state, glass, () => find.focus());
  simulator.stepped.listen(() => screen.announce());

  const showSource = async (cell: number, byTouch: boolean) => {
    if (!simulator.state.value) return;
    const place = await simulator.ask("source", { cell });
    const project = simulator.runningProject;
    // The focus would bring up a phone's keyboard.
    if (place && project) editor.select(place, project, !byTouch);
    else tell("No widget draws this cell.");
  };
  screen.picked.listen(({ cell, byTouch }) => attempt(showSource(cell, byTouch)));

  const front = h(
    "div",
    {
      class: "front",
      role: "application",
      tabindex: 0,
      "aria-label": "Front panel. The arrow keys, Enter and Escape work it.",
    },
    screen.element,
    controls(simulator.panel, input),
  );
  listenToKeyboard(front, simulator.panel, input);

  const bar = h(
    "div",
    { class: "bar" },
    statusLine(simulator),
    find,
    pauseButton(simulator),
    iconButton("power", "Restart the panel", () => attempt(simulator.restart())),
  );
  const attributes = { class: "card device", "aria-label": "Device" };
  const element = h("section", attributes, bar, front, settings(simulator, glass));
  return { element, front, miniature: screen.miniature };
}
