// The connection to the language server, and the editor features that come from it.

import { autocompletion } from "@codemirror/autocomplete";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import {
  findReferencesKeymap,
  hoverTooltips,
  jumpToDefinitionKeymap,
  LSPClient,
  LSPPlugin,
  serverCompletionSource,
  signatureHelp,
} from "@codemirror/lsp-client";
import { type Extension, RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, ViewPlugin } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { type ApiError, api, type Channel } from "./api";
import { debounced, make, withCode } from "./dom";
import { locale, say } from "./labels";

/** The code with which requests fail once the server has gone. */
export const SERVER_LOST = -32097;

export class LanguageClient {
  readonly client: LSPClient;
  onLost: (why: ApiError) => void = () => {};
  private settings: object | undefined;

  constructor(rootUri: string) {
    this.client = makeClient(rootUri);
    this.connect();
  }

  configure(settings: object): void {
    this.settings = settings;
    this.client.notification("workspace/didChangeConfiguration", { settings });
  }

  /** Starts another server, and tells it all that the last one knew. */
  restart(): void {
    this.client.sync();
    this.client.disconnect();
    this.connect();
    if (this.settings) this.configure(this.settings);
  }

  private connect(): void {
    const handlers = new Set<(message: string) => void>();
    const unanswered = new Set<number>();
    let loss: ApiError | undefined;
    const onMessage = (message: string): void => {
      unanswered.delete(JSON.parse(message).id);
      for (const handler of handlers) handler(message);
    };
    // Otherwise each request would wait for its time to run out.
    const refuseAll = (): void => {
      for (const id of unanswered)
        onMessage(JSON.stringify({ id, error: { code: SERVER_LOST, message: loss?.message } }));
    };
    const onLost = (why: ApiError): void => {
      loss = why;
      refuseAll();
      this.onLost(why);
    };
    const channel: Channel = api.languageServer({ onMessage, onLost });
    const send = (message: string): void => {
      const { id, method } = JSON.parse(message);
      if (method && id !== undefined) unanswered.add(id);
      if (loss) queueMicrotask(refuseAll);
      else channel.send(message);
    };
    this.client.connect({
      send,
      subscribe: (handler) => handlers.add(handler),
      unsubscribe: (handler) => handlers.delete(handler),
    });
  }
}

function makeClient(rootUri: string): LSPClient {
  return new LSPClient({
    rootUri,
    timeout: 30_000,
    initializationOptions: { locale },
    notificationHandlers: { "textDocument/publishDiagnostics": showDiagnostics },
    extensions: [
      {
        clientCapabilities: {
          textDocument: { publishDiagnostics: { dataSupport: true, versionSupport: true } },
        },
      },
      autocompletion({ override: [serverCompletionSource], selectOnOpen: false, interactionDelay: 0 }),
      hoverTooltips(),
      signatureHelp(),
      keymap.of([...jumpToDefinitionKeymap, ...findReferencesKeymap]),
      colouring(),
    ],
  });
}

interface QuickFix {
  title: string;
  edit: lsp.TextEdit;
  isPreferred: boolean;
}

const shown = new WeakMap<EditorView, string>();

function showDiagnostics(client: LSPClient, published: lsp.PublishDiagnosticsParams): boolean {
  const file = client.workspace.files.find(
    ({ uri }) => decodeURIComponent(uri) === decodeURIComponent(published.uri),
  );
  const view = file?.getView();
  const plugin = view && LSPPlugin.get(view);
  if (!file || !view || !plugin || (published.version ?? file.version) !== file.version) return true;
  const offset = (position: lsp.Position): number =>
    plugin.unsyncedChanges.mapPos(plugin.fromPosition(position, plugin.syncedDoc));
  const convert = (found: lsp.Diagnostic): Diagnostic => {
    const [from, to] = [offset(found.range.start), offset(found.range.end)];
    const fixes = (found.data as { fixes?: QuickFix[] } | undefined)?.fixes ?? [];
    const fixFor = ({ title, edit: { range, newText }, isPreferred }: QuickFix) => {
      const start = offset(range.start) - from;
      const end = offset(range.end) - from;
      return {
        // A reading that may not be the one meant says what it would write.
        name: isPreferred ? say("fix") : title.replaceAll("`", ""),
        apply: (target: EditorView, now: number) =>
          target.dispatch({ changes: { from: now + start, to: now + end, insert: newText } }),
      };
    };
    const message = typeof found.message === "string" ? found.message : found.message.value;
    return {
      from,
      to,
      severity: found.severity === 1 ? "error" : "warning",
      message,
      renderMessage: () => make("span", {}, ...withCode(message)),
      actions: fixes.map(fixFor),
    };
  };
  // Setting the same ones again would close a tooltip that is being read.
  const signature = JSON.stringify([file.version, published.diagnostics]);
  if (shown.get(view) !== signature)
    view.dispatch(setDiagnostics(view.state, published.diagnostics.map(convert)));
  shown.set(view, signature);
  return true;
}

const setColours = StateEffect.define<DecorationSet>();

/** Sends changes to the server after a pause in typing, and colours the text with its tokens. */
function colouring(): Extension {
  const colours = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, transaction) =>
      transaction.effects.find((effect) => effect.is(setColours))?.value ?? old.map(transaction.changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  const refresher = ViewPlugin.define((view) => {
    // A failure here means that the server has gone, which the status bar already says.
    const refresh = debounced(80, () => recolour(view).catch(() => {}));
    refresh();
    return { update: (update) => update.docChanged && refresh() };
  });
  return [colours, refresher];
}

async function recolour(view: EditorView): Promise<void> {
  const plugin = LSPPlugin.get(view);
  if (!plugin) return;
  const { client, uri } = plugin;
  client.sync();
  const text = view.state.doc;
  const tokens = await client.request<lsp.SemanticTokensParams, lsp.SemanticTokens | null>(
    "textDocument/semanticTokens/full",
    { textDocument: { uri } },
  );
  if (view.state.doc !== text) return;
  const types = client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
  const marks = types.map((type) => Decoration.mark({ class: `token-${type}` }));
  const builder = new RangeSetBuilder<Decoration>();
  const data = tokens?.data ?? [];
  for (let index = 0, line = 1, column = 0; index < data.length; index += 5) {
    const [lines = 0, columns = 0, length = 0, type = 0] = data.slice(index, index + 4);
    line += lines;
    column = lines ? columns : column + columns;
    const [start, mark] = [text.line(line).from + column, marks[type]];
    if (mark) builder.add(start, start + length, mark);
  }
  view.dispatch({ effects: setColours.of(builder.finish()) });
}
