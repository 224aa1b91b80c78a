// Aula for VS Code: what starts it, and its commands.

import { commands, debug, type ExtensionContext, Uri, window, workspace } from "vscode";
import { configurations, debugProgram, startAdapter } from "./debugging/sessions";
import { Engines } from "./engines";
import { registerIndenting } from "./indenting";
import { startLanguageClient } from "./language-client";
import { build, run } from "./running";
import { say, settings } from "./settings";
import { links } from "./terminal/links";
import { ProgramTerminal } from "./terminal/terminal";
import { VIEWS } from "./views/messages";
import { show } from "./views/panel";

/** Each change of the settings waits for the one before. It resolves to what stops the language client. */
let configured: Promise<(() => Promise<void>) | undefined> = Promise.resolve(undefined);

export async function activate(context: ExtensionContext): Promise<void> {
  const engines = await Engines.load(context);
  const out = Uri.joinPath(context.extensionUri, "out");
  context.subscriptions.push(
    engines,
    commands.registerCommand("aula.run", (named) => run(engines, named)),
    commands.registerCommand("aula.build", (named) => build(engines, named)),
    commands.registerCommand("aula.debug", debugProgram),
    ...VIEWS.map((view) =>
      commands.registerCommand(`aula.${view}`, (named) => show(view, engines, out, named)),
    ),
    registerIndenting(),
    window.registerTerminalLinkProvider(links),
    debug.registerDebugConfigurationProvider("aula", configurations),
    debug.registerDebugAdapterDescriptorFactory("aula", {
      createDebugAdapterDescriptor: (session) => startAdapter(engines, session),
    }),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("aula") && configure(engines)),
  );
  await configure(engines);
}

export async function deactivate(): Promise<void> {
  ProgramTerminal.closeLatest();
  const stopClient = await configured;
  await stopClient?.();
}

function configure(engines: Engines): Promise<unknown> {
  configured = configured.then(async (stopClient) => {
    await engines.choose();
    await stopClient?.();
    const current = settings();
    for (const name of current.badConstants) window.showWarningMessage(say("badConstant", name));
    return startLanguageClient(engines.current, current);
  });
  return configured;
}
