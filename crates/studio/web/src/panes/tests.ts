import type { Editor } from "../editor/editor";
import { findingItem } from "../editor/problems";
import type { Engine } from "../engine/engine";
import { extensionOf, testFilesOf } from "../project/paths";
import type { Workspace } from "../project/workspace";
import { button, count, fill, h, prose, setText, type Child } from "../ui/dom";
import { icon } from "../ui/icons";
import { attempt, messageOf } from "../ui/notices";
import type { Recorder } from "./recorder";

/** Recording, and a run of the project's steps against their snapshots. */
export function testsPane(
  workspace: Workspace,
  recorder: Recorder,
  engine: Engine,
  editor: Editor,
) {
  const results = h("div", { class: "stack results", "aria-live": "polite" });

  const verdict = (passes: boolean, text: string) =>
    h("p", { class: "verdict" }, icon(passes ? "check" : "error"), h("span", {}, ...prose(text)));

  const runOne = async (steps: string): Promise<Child[]> => {
    const project = workspace.project.value;
    const { findings, snapshot, passes, difference } = await engine.call("test", {
      project,
      steps: project.files[steps] ?? "",
    });
    const path = testFilesOf(steps).snapshot;
    const accept = () => {
      if (snapshot !== null) workspace.write({ [path]: snapshot });
      run.focus();
      attempt(runAll());
    };
    const outcome =
      snapshot === null
        ? "fails"
        : passes === null
          ? "has no snapshot"
          : "differs from its snapshot";
    const problems = findings.map((finding) => findingItem(finding, project, editor));
    return [
      verdict(passes === true, `\`${steps}\` ${passes ? "passes" : outcome}.`),
      problems.length > 0 && h("ul", { class: "problem-list" }, ...problems),
      difference && h("pre", { tabindex: 0 }, difference),
      !passes && snapshot !== null && h("div", {}, button("Accept the new pictures", accept)),
    ];
  };

  let runs = 0;
  const runAll = async () => {
    const number = ++runs;
    const paths = Object.keys(workspace.project.value.files);
    const scripts = paths.filter((path) => extensionOf(path) === "steps");
    const note = scripts.length > 0 ? "Running…" : "There are no steps yet. Record some.";
    fill(results, h("p", { class: "hint" }, note));
    const parts: Child[] = [];
    for (const steps of scripts) {
      const failure = (error: unknown) => [verdict(false, `\`${steps}\`: ${messageOf(error)}`)];
      parts.push(...(await runOne(steps).catch(failure)));
      if (number !== runs) return;
      fill(results, ...parts);
    }
  };
  // A result is only true of the text that it was made from.
  workspace.project.watch(() => {
    runs++;
    fill(results);
  });
  recorder.saved.listen(() => attempt(runAll()));

  const toggle = () => attempt(recorder.snaps.value === null ? recorder.start() : recorder.stop());
  const record = button("Record", toggle, { class: "record" });
  const snap = button("Take a snapshot", () => attempt(recorder.snap()), { icon: "camera" });
  const run = button("Run the tests", () => attempt(runAll()), { icon: "play" });
  const hint = h("p", { class: "hint", role: "status" });
  recorder.snaps.watch((snaps) => {
    const isOn = snaps !== null;
    fill(record, icon(isOn ? "stop" : "record"), isOn ? "Stop and save" : "Record");
    [snap.hidden, run.hidden] = [!isOn, isOn];
    setText(
      hint,
      isOn
        ? `Recording, with ${count(snaps, "snapshot")} so far. Work the panel and set variables.`
        : "Recording restarts the panel, and writes what you do as a test.",
    );
  });
  return h("div", { class: "stack" }, h("div", { class: "row" }, record, snap, run), hint, results);
}
