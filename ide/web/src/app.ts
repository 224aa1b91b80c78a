// The parts of the page, joined together, and what its buttons and keys do. Both back ends use it.

import { handOverAlbum, refreshAlbum } from "./album";
import { ApiError, api, type Backend, type Program, useBackend, type Workspace } from "./api";
import { applyAppearance, changeTextSize, switchTheme } from "./appearance";
import { ChartPane } from "./chart/pane";
import { LanguageClient, SERVER_LOST } from "./client";
import { Console } from "./console";
import { ask, pick } from "./dialogs";
import { byId, choices, plainPath } from "./dom";
import { Inspector } from "./inspector";
import { bind, type Command } from "./keys";
import { labelPage, locale, say } from "./labels";
import { LANGUAGES } from "./languages";
import { mark, toggleBreakpoint } from "./marks";
import { makePanesResizable } from "./panes";
import { format, goToName, rename } from "./refactoring";
import { toggleReference } from "./reference";
import { type Place, showReport } from "./report";
import { close, save, saveAs } from "./saving";
import { share } from "./sharing";
import { listExamples, listFiles, watchFiles } from "./sidebar";
import { listStarters, offerStarters } from "./starters";
import { StatusBar } from "./status";
import { type Move, Stepping } from "./stepping/session";
import type { Tab } from "./tab";
import { Tabs } from "./tabs";

export class App {
  readonly languageClient: LanguageClient;
  readonly tabs: Tabs;
  /** Called when any text changes, and when another tab is shown. */
  onChange: () => void = () => {};
  private readonly status: StatusBar;
  private readonly console = new Console();
  private readonly stepping: Stepping;
  private readonly inspector: Inspector;
  private readonly chart: ChartPane;
  /** The tab that the report is about. */
  private reported: Tab | undefined;
  private readonly showPanel = choices(byId("panel-choices"), (choice) => {
    for (const view of byId("panel").querySelectorAll<HTMLElement>(".view")) view.hidden = view.id !== choice;
    if (choice === "desk-check") this.stepping.refreshDeskCheck();
  });

  /** `prepare` is called before any tab opens. */
  static async start(backend: Backend, prepare: (app: App) => void): Promise<App> {
    useBackend(backend);
    // Whatever an action fails with, the user is told.
    addEventListener("unhandledrejection", (event) => {
      const isInStatusBar = event.reason?.code === SERVER_LOST;
      if (event.reason instanceof ApiError || isInStatusBar) event.preventDefault();
      if (!isInStatusBar) ask(String(event.reason?.message ?? event.reason));
    });
    labelPage();
    applyAppearance();
    makePanesResizable();
    const workspace = await api.workspace();
    LANGUAGES.push(...workspace.languages);
    const app = new App(workspace);
    prepare(app);
    await Promise.all([app.tabs.restore(), app.refreshFiles()]);
    if (workspace.firstFile) await app.tabs.open(workspace.firstFile);
    return app;
  }

  private constructor(workspace: Workspace) {
    this.languageClient = new LanguageClient(workspace.uri);
    const tabs = new Tabs(this.languageClient.client, workspace.uri);
    this.tabs = tabs;
    this.status = new StatusBar(tabs, this.languageClient);
    this.stepping = new Stepping(tabs, this.console);
    this.inspector = new Inspector(
      () => this.program(),
      (line) => tabs.active?.moveTo(line, 1),
    );
    this.chart = new ChartPane(
      () => this.stepping.program ?? this.program(),
      (place) => this.jump(place),
    );
    this.stepping.onStop = (position) => this.chart.follow(position);
    tabs.onCloseRequest = (tab) => this.onTab(close, tab);
    tabs.onUpdate = (hasChanged) => this.follow(hasChanged);
    tabs.onRemove = (tab) => {
      if (tab === this.reported) showReport(null, (place) => this.jump(place));
      this.stepping.stop(say("stopped"));
    };
    bind([...this.fileCommands(), ...this.runCommands(), ...this.viewCommands()]);
    watchFiles((path) => tabs.open(path));
    byId("folder-name").textContent = workspace.name;
    document.title = `${workspace.name} · Aula`;
    listExamples(workspace.examples, (example) => tabs.openExample(example, workspace.examples));
    listStarters(tabs);
    showReport(null, (place) => this.jump(place));
  }

  announceReady(): void {
    document.documentElement.dataset.ready = "";
    refreshAlbum();
  }

  program(tab = this.tabs.active): Program | undefined {
    if (!tab) return undefined;
    const { path, language } = tab.draft;
    const tabs = Object.fromEntries(this.tabs.all.map(({ draft }) => [draft.path, draft.text]));
    return { path, language, locale, constants: this.status.constants, tabs };
  }

  refreshFiles(): Promise<void> {
    return listFiles((path) => this.tabs.open(path));
  }

  // Browsers keep Ctrl+N and Ctrl+W for themselves.
  private fileCommands(): Command[] {
    return [
      ["new", ["Alt+N"], () => this.tabs.openNew()],
      ["open", ["Ctrl+O"], () => this.chooseFile()],
      ["save", ["Ctrl+S"], () => this.onTab(save)],
      ["save-as", ["Ctrl+Shift+S"], () => this.onTab(saveAs)],
      ["close", ["Alt+W"], () => this.onTab(close)],
      ["share", [], () => this.onTab((tabs, tab) => share(tabs, tab, this.status.constants))],
      ["format-text", ["Alt+Shift+F"], () => this.onTab(format)],
      [null, ["F2"], () => this.onTab(rename)],
      [null, ["Ctrl+Shift+O"], () => this.onTab(goToName)],
      [null, ["Alt+PageDown"], () => this.tabs.cycle(1)],
      [null, ["Alt+PageUp"], () => this.tabs.cycle(-1)],
    ];
  }

  private runCommands(): Command[] {
    return [
      ["run", ["Ctrl+Enter", "F5"], () => this.run("run")],
      ["check", ["Ctrl+Shift+Enter"], () => this.run("check")],
      ["stop", ["Ctrl+.", "Shift+F5"], () => this.stop()],
      ["step", ["F7"], () => this.step("stepIn")],
      ["step-into", ["F7"], () => this.step("stepIn")],
      ["step-back", ["Shift+F7"], () => this.step("stepBack")],
      ["step-over", ["F10"], () => this.step("next")],
      ["step-out", ["Shift+F10"], () => this.step("stepOut")],
      ["continue", ["F8"], () => this.step("continue")],
      ["reverse", ["Shift+F8"], () => this.step("reverseContinue")],
      ["pause", ["F4"], () => this.stepping.pause()],
      ["autoplay", ["Alt+P"], () => this.stepping.toggleAutoplay()],
      [null, ["F9"], () => this.tabs.active && toggleBreakpoint(this.tabs.active.view)],
    ];
  }

  private viewCommands(): Command[] {
    return [
      ["inspect", ["Alt+I"], () => this.inspector.toggle()],
      ["show-chart", ["Alt+G"], () => this.chart.toggle()],
      ["show-reference", ["F1"], () => toggleReference(this.tabs.active?.language)],
      ["smaller", [], () => changeTextSize(-1)],
      ["larger", [], () => changeTextSize(1)],
      ["theme", [], switchTheme],
      ["open-album", [], handOverAlbum],
    ];
  }

  private follow(hasChanged: boolean): void {
    this.status.refresh();
    this.inspector.follow(this.tabs.active?.cursor.line ?? 0);
    if (!hasChanged) return;
    this.stepping.stopIfEdited();
    this.inspector.refreshSoon();
    this.chart.refreshSoon();
    offerStarters(this.tabs.active);
    this.onChange();
  }

  private async jump({ file, line, column }: Place): Promise<void> {
    (await this.tabs.open(file)).moveTo(line, column);
  }

  private async run(type: "run" | "check"): Promise<void> {
    const { tabs } = this;
    const [program, tab] = [this.program(), tabs.active];
    if (!program) return;
    this.stepping.stop("");
    for (const { view } of tabs.all) mark(view, {});
    this.showPanel("console");
    const ending = await this.console.start(type, program);
    if (!ending) return;
    this.reported = tab;
    const jump = (place: Place): Promise<void> => this.jump(place);
    showReport(ending, jump);
    if (ending.report && (type === "check" || (ending.status === 1 && ending.report.errors > 0)))
      this.showPanel("report");
    const failure = ending.report?.diagnostics.find(({ kind }) => kind === "run-time");
    if (failure) {
      this.console.output.setApart(failure, jump);
      const failed = tabs.find(plainPath(failure.file));
      if (failed) mark(failed.view, { failed: failure.line });
    }
    if (document.activeElement === document.body || document.activeElement === byId("input"))
      tabs.active?.view.focus();
    if (ending.images > 0) await refreshAlbum();
  }

  /** The first step starts the program. If it has errors, its report is shown instead. */
  private async step(move: Move): Promise<void> {
    if (this.stepping.program) return this.stepping.move(move);
    const program = this.program();
    if (!program || !["stepIn", "next", "continue"].includes(move)) return;
    if (byId("desk-check").hidden) this.showPanel("console");
    const hasStarted = await this.stepping.start(program, move === "continue" ? "breakpoint" : "entry");
    if (!hasStarted) await this.run("check");
  }

  private stop(): void {
    this.stepping.stop(say("stopped"));
    this.console.stop();
  }

  private async onTab(
    action: (tabs: Tabs, tab: Tab) => Promise<unknown>,
    tab = this.tabs.active,
  ): Promise<void> {
    if (!tab) return;
    await action(this.tabs, tab);
    await this.refreshFiles();
  }

  private async chooseFile(): Promise<void> {
    const path = await pick("open", await api.files());
    if (path) await this.tabs.open(path);
  }
}
