// Downloading files as they are on the screen, each in its own encoding.

import { zipSync } from "fflate";
import { ApiError } from "../api";
import { ask } from "../dialogs";
import { baseName, download } from "../dom";
import type { Tab } from "../tab";
import type { Tabs } from "../tabs";
import { type Files, isOnDisk } from "./files";

export class Downloader {
  constructor(
    private readonly files: Files,
    private readonly tabs: Tabs,
  ) {}

  async file(path: string): Promise<void> {
    const bytes = await this.bytes(path);
    if (bytes) download(baseName(this.named(path)), new Blob([bytes.slice()]));
  }

  /** `prefix` is left out of each path. */
  async zip(name: string, paths: string[], prefix = ""): Promise<void> {
    const entries = new Map<string, Uint8Array>();
    for (const path of paths) {
      const bytes = await this.bytes(path);
      if (!bytes) return;
      entries.set(path.slice(prefix.length), bytes);
    }
    download(`${name}.zip`, new Blob([zipSync(Object.fromEntries(entries))]));
  }

  /** All that is in the browser, saved or not. */
  async everything(): Promise<void> {
    const stored = [...(await this.files.list()).keys()].filter((path) => !isOnDisk(path));
    const unsaved = this.tabs.all.filter((tab) => tab.isDirty).map(({ draft }) => draft.path);
    await this.zip("aula", [...new Set([...stored, ...unsaved])]);
  }

  private named(path: string): string {
    return this.tabs.find(path)?.withExtension(path) ?? path;
  }

  /** Undefined if the user gives up. */
  private async bytes(path: string): Promise<Uint8Array | undefined> {
    const tab = this.tabs.find(path);
    const isAsStored = !tab || (!tab.isDirty && tab.draft.stamp !== null);
    return isAsStored ? this.files.bytes(path) : this.encode(tab);
  }

  private async encode({ draft: { text, format } }: Tab): Promise<Uint8Array | undefined> {
    try {
      return this.files.encode(text, format);
    } catch (error) {
      if (!(error instanceof ApiError) || error.code !== "unencodable") throw error;
      const agrees = await ask(error.message, "saveAsUtf8");
      return agrees ? this.files.encode(text, { ...format, encoding: "UTF-8" }) : undefined;
    }
  }
}
