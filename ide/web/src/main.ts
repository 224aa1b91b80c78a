// Starts the page, and connects its buttons and keys to what they do.

import { openAlbumFolder, refreshAlbum } from "./album";
import { ApiError, api, type Program } from "./api";
import { Console } from "./console";
import { ask, pickFile } from "./dialogs";
import { byId, choices } from "./dom";
import { Inspector } from "./inspector";
import { labelPage, locale } from "./labels";
import { startClient } from "./language";
import { type Entry, showReport } from "./report";
import { close, save, saveAs } from "./saving";
import { listExamples, listFiles } from "./sidebar";
import { StatusBar } from "./status";
import type { Tab } from "./tab";
import { Tabs } from "./tabs";

// Whatever an action fails with, the user is told.
addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof ApiError) event.preventDefault();
  ask(event.reason instanceof Error ? event.reason.message : String(event.reason));
});
labelPage();
const root = document.documentElement;
root.dataset.theme =
  localStorage.getItem("aula.theme") ??
  (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

const workspace = await api.workspace();
const client = await startClient(workspace.uri);
const tabs = new Tabs(client, workspace.uri);
const status = new StatusBar(tabs, client);
const programConsole = new Console();
const inspector = new Inspector(currentProgram);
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

async function jump({ file, line, column }: Entry): Promise<void> {
  // An included file is named by the way to it, which may go up a folder.
  const path = decodeURIComponent(
    new URL(file.split("/").map(encodeURIComponent).join("/"), "file:///").pathname.slice(1),
  );
  (await tabs.open(path)).moveTo(line, column);
}

async function start(type: "run" | "check"): Promise<void> {
  const program = currentProgram();
  if (!program) return;
  showPanel("console");
  const ending = await programConsole.start(type, program);
  if (!ending) return;
  showReport(ending.report, jump);
  if (ending.report && (type === "check" || (ending.status === 1 && ending.report.errors > 0)))
    showPanel("report");
  if (document.activeElement === document.body || document.activeElement === byId("input"))
    tabs.active?.view.focus();
  if (ending.images > 0) await refreshAlbum();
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
  const path = await pickFile(await api.files());
  if (path) await tabs.open(path);
}

function switchTheme(): void {
  root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
  localStorage.setItem("aula.theme", root.dataset.theme);
}

/** A button's id, its keys, and its action. Browsers keep Ctrl+N and Ctrl+W for themselves. */
const COMMANDS: [string | null, string[], () => unknown][] = [
  ["new", ["Alt+N"], () => tabs.openNew()],
  ["open", ["Ctrl+O"], chooseFile],
  ["save", ["Ctrl+S"], () => onActiveTab(save)],
  ["save-as", ["Ctrl+Shift+S"], () => onActiveTab(saveAs)],
  ["close", ["Alt+W"], () => onActiveTab(close)],
  ["run", ["Ctrl+Enter", "F5"], () => start("run")],
  ["stop", ["Ctrl+.", "Shift+F5"], () => programConsole.stop()],
  ["check", ["Ctrl+Shift+Enter"], () => start("check")],
  ["inspect", ["Alt+I"], () => inspector.toggle()],
  ["theme", [], switchTheme],
  ["open-album", [], openAlbumFolder],
  [null, ["Alt+PageDown"], () => tabs.cycle(1)],
  [null, ["Alt+PageUp"], () => tabs.cycle(-1)],
];
for (const [id, keys, onclick] of COMMANDS) {
  if (id) Object.assign(byId(id), { onclick, title: keys.join(", ") });
}
const onKey = (event: KeyboardEvent): void => {
  const held = [(event.ctrlKey || event.metaKey) && "Ctrl", event.altKey && "Alt", event.shiftKey && "Shift"];
  const pressed = [...held, event.key.length === 1 ? event.key.toUpperCase() : event.key]
    .filter(Boolean)
    .join("+");
  const command = COMMANDS.find(([, keys]) => keys.includes(pressed));
  if (!command) return;
  event.preventDefault();
  event.stopPropagation();
  if (!document.querySelector("dialog")) command[2]();
};
addEventListener("keydown", onKey, { capture: true });
// If the server has gone, the status bar says so.
addEventListener("focus", () => refreshFiles().catch(() => {}));

tabs.onCloseRequest = (tab) => onActiveTab(close, tab);
tabs.onUpdate = (hasChanged) => {
  status.refresh();
  if (hasChanged) inspector.refreshSoon();
};
byId("folder-name").textContent = workspace.name;
document.title = `${workspace.name} · Aula`;
listExamples(workspace.examples, (example) => tabs.openExample(example, workspace.examples));
showReport(null, jump);
await Promise.all([tabs.restore(), refreshFiles()]);
if (workspace.firstFile) await tabs.open(workspace.firstFile);
root.dataset.ready = "";
await refreshAlbum();
