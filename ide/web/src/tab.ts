// One open text.

import type { LSPClient } from "@codemirror/lsp-client";
import { Compartment } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Format } from "./api";
import { baseName, debounced } from "./dom";
import { editing } from "./editor";
import { LANGUAGES, type Language } from "./languages";

/** Everything about a tab that survives a reload. Stored drafts have this shape. */
export interface Draft {
  path: string;
  text: string;
  /** The text as it was opened or last saved. */
  baseline: string;
  format: Format;
  /** Identifies the file's content on disk; null if the tab has no file yet. */
  stamp: string | null;
  /** What the user chose; null to detect it. */
  language: string | null;
}

export const PLAIN: Format = { encoding: "UTF-8", hasMark: false, lineEnd: "LF" };

export class Tab {
  readonly view: EditorView;
  private readonly connection = new Compartment();
  /** What the language server takes the text for. */
  private detected: string | null = null;
  private readonly detectSoon = debounced(150, () => this.detect());

  constructor(
    public draft: Draft,
    private readonly client: LSPClient,
    private readonly rootUri: string,
    private readonly onUpdate: (hasChanged: boolean) => void,
  ) {
    const listener = EditorView.updateListener.of((update) => {
      if (update.docChanged) {
        this.draft.text = update.state.doc.toString();
        this.detectSoon();
      }
      if (update.docChanged || update.selectionSet) onUpdate(update.docChanged);
    });
    this.view = new EditorView({
      doc: draft.text,
      extensions: [editing(() => this.language), listener, this.connection.of([])],
    });
    this.reconnect();
  }

  get uri(): string {
    return this.rootUri + this.draft.path.split("/").map(encodeURIComponent).join("/");
  }

  get isDirty(): boolean {
    return this.draft.text !== this.draft.baseline;
  }

  get language(): Language | undefined {
    const { language, path } = this.draft;
    const named = LANGUAGES.find(({ id, extension }) =>
      language ? id === language : path.toLowerCase().endsWith(`.${extension}`),
    );
    return named ?? LANGUAGES.find(({ id }) => id === this.detected);
  }

  /** A file without an extension would not be listed. */
  withExtension(path: string): string {
    return baseName(path).includes(".") ? path : `${path}.${this.language?.extension ?? "txt"}`;
  }

  ask<T>(method: string, parameters: object = {}): Promise<T> {
    this.client.sync();
    return this.client.request<object, T>(method, { textDocument: { uri: this.uri }, ...parameters });
  }

  async detect(): Promise<void> {
    // A failure means that the server has gone, which the status bar already says.
    this.detected = await this.ask<string | null>("aula/language").catch(() => this.detected);
    this.onUpdate(false);
  }

  /** Introduces the text to the language server afresh, after its path or language has changed. */
  reconnect(): void {
    for (const extension of [[], this.client.plugin(this.uri, this.draft.language ?? "aula")]) {
      this.view.dispatch({ effects: this.connection.reconfigure(extension) });
    }
    this.detectSoon();
  }

  /** Takes on what the file now holds. */
  reload(file: Pick<Draft, "text" | "format" | "stamp">): void {
    Object.assign(this.draft, file, { baseline: file.text });
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: file.text } });
  }

  /** Lines and columns count from 1, and columns count characters, as the compiler's do. */
  get cursor(): { line: number; column: number } {
    const { head } = this.view.state.selection.main;
    const line = this.view.state.doc.lineAt(head);
    return { line: line.number, column: [...line.text.slice(0, head - line.from)].length + 1 };
  }

  moveTo(lineNumber: number, column: number): void {
    const line = this.view.state.doc.line(Math.min(lineNumber, this.view.state.doc.lines));
    const anchor = line.from + [...line.text].slice(0, column - 1).join("").length;
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: "center" }),
    });
    this.view.focus();
  }
}
