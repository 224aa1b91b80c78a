// The sidebar's tools for files that no file manager can reach, and its note on where they are.

import type { App } from "../app";
import { ask } from "../dialogs";
import { button, byId, make } from "../dom";
import { type Label, say } from "../labels";
import { mayBeProgram } from "../languages";
import { bring } from "./bringing";
import { BrowserStore } from "./browser-store";
import type { Downloader } from "./downloading";
import type { Files } from "./files";
import type { Store } from "./store";

declare global {
  interface Window {
    showDirectoryPicker?(options: { id: string; mode: "readwrite" }): Promise<FileSystemDirectoryHandle>;
  }
}

export function addFileTools(app: App, files: Files, store: Store, downloader: Downloader): void {
  const { tabs } = app;
  const note = make("p", { id: "whereabouts" });
  const explain = async (): Promise<void> => {
    const isPersistent = await navigator.storage?.persisted().catch(() => false);
    const inBrowser = isPersistent ? "filesAreHere" : "filesMayGo";
    const onDisk = [...files.folders.keys()].map((prefix) => say("filesOnDisk", prefix));
    note.textContent = [say(store instanceof BrowserStore ? inBrowser : "storageRefused"), ...onDisk].join(
      " ",
    );
  };
  const take = async (chosen: File[]): Promise<void> => {
    const paths = await bring(files, chosen);
    await app.refreshFiles();
    for (const path of paths.filter(mayBeProgram).slice(0, 10)) await tabs.open(path);
  };
  const openFolder = async (): Promise<void> => {
    const folder = await window
      .showDirectoryPicker?.({ id: "aula", mode: "readwrite" })
      .catch((error: Error) => {
        if (error.name !== "AbortError") throw error;
      });
    if (folder) files.mount(folder);
    await Promise.all([app.refreshFiles(), explain()]);
  };
  const remove = async (): Promise<void> => {
    const tab = tabs.active;
    if (!tab || !(await ask(say("askToDelete", tab.draft.path), "delete"))) return;
    if (tab.draft.stamp !== null) await files.remove(tab.draft.path);
    tabs.remove(tab);
    await app.refreshFiles();
  };

  const chooser = make("input", { id: "chooser", type: "file", multiple: true, hidden: true });
  chooser.onchange = () => {
    take([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  const tool = (label: Label, action: () => unknown): HTMLElement => button(say(label), action, "entry");
  byId("file-tools").append(
    chooser,
    tool("bringFiles", () => chooser.click()),
    ...(window.showDirectoryPicker ? [tool("openRealFolder", openFolder)] : []),
    tool("downloadFile", () => tabs.active && downloader.file(tabs.active.draft.path)),
    tool("downloadAll", () => downloader.everything()),
    tool("deleteFile", remove),
    note,
    make("p", {}, say("interprets")),
  );
  acceptDrops(take);
  explain();
  if (store instanceof BrowserStore)
    store.onWrite = () => {
      store.onWrite = () => {};
      navigator.storage?.persist().then(explain, explain);
    };
}

/** Before the editor, which would paste a file's text into the open one. */
function acceptDrops(take: (files: File[]) => void): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") take([...event.dataTransfer.files]);
  };
  addEventListener("dragover", onDrag, { capture: true });
  addEventListener("drop", onDrag, { capture: true });
}
