// A panel beside the source, which shows one view of it and follows its changes.

import { basename } from "node:path";
import {
  Disposable,
  Range,
  type TextDocument,
  type TextEditor,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { Emitted } from "../backend";
import type { Engines } from "../engines";
import { chosenDocument, mayRead, programOf, savedProgram, unsavedTexts } from "../programs";
import { say, settings } from "../settings";
import { type Choices, type FromPage, NATIVE_VIEWS, type ToPage, type View } from "./messages";

const MILLISECONDS_OF_QUIET = 300;
const panels = new Map<View, Panel>();

export async function show(view: View, engines: Engines, out: Uri, named: unknown): Promise<void> {
  let document = await chosenDocument(named);
  if (!document) return;
  if (isNative(view)) {
    const program = engines.requireNative() && (await savedProgram(document));
    if (!program) return;
    document = await workspace.openTextDocument(Uri.file(program.path));
  }
  const column = panels.get(view)?.close() ?? ViewColumn.Beside;
  panels.set(view, new Panel(view, document, engines, out, column));
}

function isNative(view: View): boolean {
  return NATIVE_VIEWS.some((native) => native === view);
}

class Panel {
  private readonly panel: WebviewPanel;
  private choices: Choices | undefined;
  private request = new AbortController();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly view: View,
    private document: TextDocument,
    private readonly engines: Engines,
    out: Uri,
    viewColumn: ViewColumn,
  ) {
    const title = say(`${view}Title`, basename(document.fileName));
    const options = {
      enableScripts: true,
      enableFindWidget: true,
      retainContextWhenHidden: true,
      localResourceRoots: [out],
    };
    this.panel = window.createWebviewPanel("aula.view", title, { viewColumn, preserveFocus: true }, options);
    this.panel.webview.html = this.markup(out);
    const listeners = Disposable.from(
      this.panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      // The installed aula sees only what is saved.
      workspace.onDidChangeTextDocument((event) => isNative(view) || this.notice(event.document)),
      workspace.onDidSaveTextDocument((saved) => this.notice(saved)),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("aula") && this.refresh()),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document === this.document) this.tell({ type: "cursor", line: this.cursorLine() });
      }),
    );
    this.panel.onDidDispose(() => {
      listeners.dispose();
      clearTimeout(this.timer);
      this.request.abort();
      if (panels.get(view) === this) panels.delete(view);
    });
  }

  /** Returns the column that it leaves. */
  close(): ViewColumn | undefined {
    const { viewColumn } = this.panel;
    this.panel.dispose();
    return viewColumn;
  }

  /** Nothing of the user's is in it: the program arrives as data, and becomes text nodes. */
  private markup(out: Uri): string {
    const { webview } = this.panel;
    const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(out, name)).toString();
    const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}`;
    return `<!doctype html>
      <html data-locale="${settings().locale}" data-view="${this.view}">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <link rel="stylesheet" href="${address("page.css")}">
      </head>
      <body><script src="${address("page.js")}"></script></body>
      </html>`;
  }

  private receive(message: FromPage): void {
    if (message.type === "choices") {
      this.choices = message;
      this.refresh();
      return;
    }
    const selection = new Range(message.line - 1, 0, message.line - 1, 0);
    const viewColumn = this.editor()?.viewColumn ?? ViewColumn.One;
    window.showTextDocument(this.document.uri, { selection, viewColumn });
  }

  /** Any file of its language may be one that it includes. */
  private notice(changed: TextDocument): void {
    if (changed.languageId !== this.document.languageId) return;
    // A file that is closed and opened again is a new document.
    if (changed.uri.toString() === this.document.uri.toString()) this.document = changed;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(), MILLISECONDS_OF_QUIET);
  }

  private async refresh(): Promise<void> {
    if (!this.choices) return;
    this.request.abort();
    this.request = new AbortController();
    const { signal } = this.request;
    const { succeeded, text } = await this.compute(this.choices, signal);
    if (signal.aborted) return;
    const file = basename(this.document.uri.fsPath);
    this.tell({
      type: "content",
      succeeded,
      text,
      file,
      mayRead: mayRead(this.document),
      line: this.cursorLine(),
    });
  }

  /** The built-in engine makes what it can, since the pictures' data is no interface between versions. */
  private async compute({ level, hidesChecks, input }: Choices, signal: AbortSignal): Promise<Emitted> {
    const { view, engines } = this;
    const program = programOf(this.document);
    if (isNative(view)) {
      const inspection = { kind: view === "cfg" ? "llvm" : view, level, hidesChecks };
      const failure = { succeeded: false, text: say("needsNative") };
      return engines.requireNative()?.emit(program, inspection, signal) ?? failure;
    }
    const unsaved = unsavedTexts(this.document);
    if (view === "deskCheck") return engines.builtIn.trace(program, input, unsaved, signal);
    const kind = view === "flowchart" ? "charts" : view;
    return engines.builtIn.emit(program, { kind, level, hidesChecks }, unsaved, signal);
  }

  private editor(): TextEditor | undefined {
    return window.visibleTextEditors.find(({ document }) => document === this.document);
  }

  private cursorLine(): number {
    return (this.editor()?.selection.active.line ?? -1) + 1;
  }

  private tell(message: ToPage): void {
    this.panel.webview.postMessage(message);
  }
}
