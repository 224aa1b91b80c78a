// Starts the page, and connects its buttons and keys to what they do.

import { openAlbumFolder, refreshAlbum } from "./album";
import { ApiError, api, type Program } from "./api";
import { startClient } from "./client";
import { Console } from "./console";
import { ask, pick } from "./dialogs";
import { byId, choices, plainPath } from "./dom";
import { Inspector } from "./inspector";
import { bind } from "./keys";
import { labelPage, locale, say } from "./labels";
import { LANGUAGES } from "./languages";
import { mark, toggleBreakpoint } from "./marks";
import { makePanesResizable } from "./panes";
import { format, goToName, rename } from "./refactoring";
import { type Place, showReport } from "./report";
import { close, save, saveAs } from "./saving";
import { listExamples, listFiles } from "./sidebar";
import { StatusBar } from "./status";
import { type Move, Stepping } from "./stepping";
import type { Tab } from "./tab";
import { Tabs } from "./tabs";

// Whatever an action fails with, the user is told.
addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof ApiError) event.preventDefault();
  ask(event.reason instanceof Error ? event.reason.message : String(event.reason));
});
labelPage();
makePanesResizable();
const root = document.documentElement;
root.dataset.theme =
  localStorage.getItem("aula.theme") ??
  (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

const workspace = await api.workspace();
LANGUAGES.push(...workspace.languages);
const client = await startClient(workspace.uri, onServerLost);
const tabs = new Tabs(client, workspace.uri);
const status = new StatusBar(tabs, client);
const programConsole = new Console();
const stepping = new Stepping(tabs, programConsole);
const inspector = new Inspector(currentProgram, (line) => tabs.active?.moveTo(line, 1));
/** The tab that the report is about. */
let reported: Tab | undefined;
const showPanel = choices(byId("panel-choices"), (choice) => {
  for (const view of byId("panel").querySelectorAll<HTMLElement>(".view")) view.hidden = view.id !== choice;
});

function currentProgram(): Program | undefined {
  if (!tabs.active) return undefined;
  const { path, language } = tabs.active.draft;
  return {
    path,
    language,
    locale,
    constants: status.constants,
    tabs: Object.fromEntries(tabs.all.map(({ draft }) => [draft.path, draft.text])),
  };
}

/** The page of the next server takes over this one's tabs. */
function onServerLost(): void {
  tabs.store();
  tabs.drafts.release();
  const tell = (message: string): void =>
    Object.assign(byId("notice"), { textContent: message, className: "failed" }).scrollIntoView();
  tell(say("disconnected"));
  setInterval(() => api.files().catch((error: Error) => tell(error.message)), 1000);
}

async function jump({ file, line, column }: Place): Promise<void> {
  (await tabs.open(file)).moveTo(line, column);
}

async function start(type: "run" | "check"): Promise<void> {
  const [program, tab] = [currentProgram(), tabs.active];
  if (!program) return;
  stepping.stop("");
  for (const { view } of tabs.all) mark(view, {});
  showPanel("console");
  const ending = await programConsole.start(type, program);
  if (!ending) return;
  reported = tab;
  showReport(ending.report, jump);
  if (ending.report && (type === "check" || (ending.status === 1 && ending.report.errors > 0)))
    showPanel("report");
  const failure = ending.report?.diagnostics.find(({ kind }) => kind === "run-time");
  if (failure) {
    programConsole.output.setApart(failure, jump);
    const failed = tabs.find(plainPath(failure.file));
    if (failed) mark(failed.view, { failed: failure.line });
  }
  if (document.activeElement === document.body || document.activeElement === byId("input"))
    tabs.active?.view.focus();
  if (ending.images > 0) await refreshAlbum();
}

/** The first step starts the program. If it has errors, its report is shown instead. */
async function step(move: Move): Promise<void> {
  if (stepping.isActive) return stepping.move(move);
  const program = currentProgram();
  if (!program || !["stepIn", "next", "continue"].includes(move)) return;
  showPanel("console");
  const started = stepping.start(program);
  if (move === "continue") stepping.move(move);
  if (!(await started)) await start("check");
}

function stop(): void {
  stepping.stop(say("stopped"));
  programConsole.stop();
}

async function onActiveTab(
  action: (tabs: Tabs, tab: Tab) => Promise<unknown>,
  tab = tabs.active,
): Promise<void> {
  if (!tab) return;
  await action(tabs, tab);
  await refreshFiles();
}

function refreshFiles(): Promise<void> {
  return listFiles((path) => tabs.open(path));
}

async function chooseFile(): Promise<void> {
  const path = await pick("open", await api.files());
  if (path) await tabs.open(path);
}

function switchTheme(): void {
  root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
  localStorage.setItem("aula.theme", root.dataset.theme);
}

// Browsers keep Ctrl+N and Ctrl+W for themselves.
bind([
  ["new", ["Alt+N"], () => tabs.openNew()],
  ["open", ["Ctrl+O"], chooseFile],
  ["save", ["Ctrl+S"], () => onActiveTab(save)],
  ["save-as", ["Ctrl+Shift+S"], () => onActiveTab(saveAs)],
  ["close", ["Alt+W"], () => onActiveTab(close)],
  ["run", ["Ctrl+Enter", "F5"], () => start("run")],
  ["stop", ["Ctrl+.", "Shift+F5"], stop],
  ["step", ["F7"], () => step("stepIn")],
  ["step-into", ["F7"], () => step("stepIn")],
  ["step-back", ["Shift+F7"], () => step("stepBack")],
  ["step-over", ["F10"], () => step("next")],
  ["step-out", ["Shift+F10"], () => step("stepOut")],
  ["continue", ["F8"], () => step("continue")],
  ["reverse", ["Shift+F8"], () => step("reverseContinue")],
  ["pause", ["F4"], () => step("pause")],
  [null, ["F9"], () => tabs.active && toggleBreakpoint(tabs.active.view)],
  ["format-text", ["Alt+Shift+F"], () => onActiveTab(format)],
  [null, ["F2"], () => onActiveTab(rename)],
  [null, ["Ctrl+Shift+O"], () => onActiveTab(goToName)],
  ["check", ["Ctrl+Shift+Enter"], () => start("check")],
  ["inspect", ["Alt+I"], () => inspector.toggle()],
  ["theme", [], switchTheme],
  ["open-album", [], openAlbumFolder],
  [null, ["Alt+PageDown"], () => tabs.cycle(1)],
  [null, ["Alt+PageUp"], () => tabs.cycle(-1)],
]);
// If the server has gone, the status bar says so.
addEventListener("focus", () => refreshFiles().catch(() => {}));

tabs.onCloseRequest = (tab) => onActiveTab(close, tab);
tabs.onUpdate = (hasChanged) => {
  status.refresh();
  inspector.follow(tabs.active?.cursor.line ?? 0);
  if (!hasChanged) return;
  stepping.stopIfEdited();
  inspector.refreshSoon();
};
tabs.onRemove = (tab) => {
  if (tab === reported) showReport(null, jump);
  stepping.stop(say("stopped"));
};
byId("folder-name").textContent = workspace.name;
document.title = `${workspace.name} · Aula`;
listExamples(workspace.examples, (example) => tabs.openExample(example, workspace.examples));
showReport(null, jump);
await Promise.all([tabs.restore(), refreshFiles()]);
if (workspace.firstFile) await tabs.open(workspace.firstFile);
root.dataset.ready = "";
await refreshAlbum();
