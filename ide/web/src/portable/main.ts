// Starts the page that needs nothing installed.

import { App } from "../app";
import { ask } from "../dialogs";
import { byId, notify } from "../dom";
import { say } from "../labels";
import { PortableBackend } from "./backend";
import { BrowserStore } from "./browser-store";
import { Core } from "./core";
import { Downloader } from "./downloading";
import { ExercisePane } from "./exercise";
import { addFileTools } from "./file-tools";
import { Files } from "./files";
import { receiveLink } from "./receiving";
import { MemoryStore, type Store } from "./store";

async function compileEngine(): Promise<WebAssembly.Module> {
  const text = atob(byId("engine").textContent ?? "");
  const packed = new Uint8Array(text.length);
  for (let position = 0; position < text.length; position += 1) packed[position] = text.charCodeAt(position);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

async function openStore(): Promise<Store> {
  try {
    return await BrowserStore.open();
  } catch (error) {
    const reason = (error as Error).name === "VersionError" ? `${say("needsNewerPage")} ` : "";
    byId("warning").textContent = reason + say("storageRefused");
    const store = new MemoryStore();
    addEventListener("beforeunload", (event) => store.files.size > 0 && event.preventDefault());
    return store;
  }
}

/** The text that stopped the language server would stop the next one, which waits for a change. */
function restartAfterCrashes(app: App): void {
  app.languageClient.onLost = (why) => {
    const texts = (): string => JSON.stringify(app.tabs.all.map(({ draft }) => draft.text));
    const fatal = texts();
    notify(why.message);
    app.onChange = () => {
      if (texts() === fatal) return;
      app.onChange = () => {};
      app.languageClient.restart();
    };
  };
}

async function start(): Promise<void> {
  const [module, store] = await Promise.all([compileEngine(), openStore()]);
  const core = await Core.of(module);
  const [facts] = core.receive({ type: "languages" });
  const files = new Files(store, core);
  const backend = new PortableBackend(
    module,
    files,
    facts?.type === "relayed" ? JSON.parse(facts.message) : [],
  );
  const app = await App.start(backend, restartAfterCrashes);
  const downloader = new Downloader(files, app.tabs);
  addFileTools(app, files, store, downloader);
  byId("open-album").textContent = say("download");
  addEventListener("hashchange", () => receiveLink(app));
  const exercise = byId("exercise-data").textContent;
  try {
    if (exercise) await new ExercisePane(exercise, app, backend, files).open(downloader);
    await receiveLink(app);
  } catch (error) {
    ask((error as Error).message);
  }
  app.announceReady();
}

start().catch((error: Error) => {
  byId("warning").textContent = say("oldBrowser", error.message);
});
