import { header, storageWarning } from "./app/header";
import { acceptDrops, openLink } from "./app/opening";
import { device } from "./display/device";
import { Editor } from "./editor/editor";
import { fileBar } from "./editor/files";
import { problemList } from "./editor/problems";
import { Engine } from "./engine/engine";
import { compileModule } from "./engine/module";
import type { Glass } from "./engine/protocol";
import { Simulator } from "./engine/simulator";
import { panes } from "./panes/panes";
import { Store } from "./project/store";
import { Workspace } from "./project/workspace";
import "./styles/index.css";
import { closeQuestions } from "./ui/dialog";
import { fill, h } from "./ui/dom";
import { attempt, clearNotices, noticeArea, tell } from "./ui/notices";
import { Signal } from "./ui/signal";

const SIMULATOR_PATIENCE_MS = 5000;
/** Longer, since it also runs the tests. */
const ASSISTANT_PATIENCE_MS = 15_000;

const module = compileModule();
const workspace = new Workspace(new Store());
workspace.resume();
workspace.opened.listen(clearNotices);
workspace.opened.listen(closeQuestions);

const simulator = new Simulator(new Engine(module, SIMULATOR_PATIENCE_MS));
simulator.open(workspace.project.value);
simulator.noticed.listen(tell);
workspace.opened.listen((project) => simulator.open(project));
workspace.project.watch((project) => simulator.edit(project));

const assistant = new Engine(module, ASSISTANT_PATIENCE_MS);
const editor = new Editor(workspace, assistant, simulator.report);
const studio = { workspace, simulator, assistant, editor, glass: new Signal<Glass>("green") };

const { element, front, miniature } = device(simulator, studio.glass, editor);
const source = h(
  "section",
  { class: "card source", "aria-label": "Source" },
  miniature,
  fileBar(workspace, editor, assistant, simulator.report),
  editor.element,
  problemList(simulator.report, workspace, editor, assistant),
);
const main = h("main", {}, element, panes(studio), source);
fill(document.body, header(studio), storageWarning(workspace.store), main, noticeArea);
front.focus({ preventScroll: true, focusVisible: false } as FocusOptions);

acceptDrops(workspace);
addEventListener("hashchange", () => attempt(openLink(workspace)));
attempt(openLink(workspace));
