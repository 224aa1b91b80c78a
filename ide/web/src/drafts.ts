// Keeping tabs in the browser.
//
// Each page writes only its own record. One whose page has gone is taken over, so no page overwrites
// another's work. A browser keeps records by port, so the installed aula keeps a copy of each too.

import { ApiError, api, type DraftCopy } from "./api";
import { notify } from "./dom";
import { say } from "./labels";
import { findPresence } from "./presence";
import type { Draft } from "./tab";

export interface Stored {
  version: 1;
  drafts: Draft[];
  active: string | undefined;
  /** Earlier releases did not write it. */
  savedAt?: number;
}

export class Drafts {
  private readonly prefix: string;
  private readonly key: string;
  private written = "";
  /** Copies go one after another. Resolves to whether the last one was stored. */
  private copying = Promise.resolve(true);
  /** Lets other pages take this one's record, as they must once its server has gone. */
  release: () => void = () => {};

  constructor(rootUri: string) {
    // The first release kept one record, under the bare prefix.
    this.prefix = `aula.tabs ${rootUri}`;
    this.key = `${this.prefix} ${Date.now()}-${Math.random()}`;
  }

  /** `take` gets the records, oldest first, and returns whether it has stored what it keeps of them. */
  async adopt(take: (records: Stored[]) => boolean): Promise<void> {
    if (!hasStorage()) {
      notify(say("cannotKeepDrafts"));
      return;
    }
    const presence = await findPresence();
    this.release = await presence.enter(this.key);
    const beforeReload = sessionStorage.getItem(this.prefix);
    if (beforeReload) await presence.awaitLeaving(beforeReload);
    sessionStorage.setItem(this.prefix, this.key);
    await presence.alone(`${this.prefix} adopting`, async () => {
      const others = await this.others();
      const living = others.length > 0 ? await presence.whoIsHere() : new Set();
      const left = others.filter(({ key }) => !living.has(key));
      const records = left.flatMap(({ record }) => record ?? []);
      if (records.length > 0 && !take(records)) return;
      for (const { key } of left) localStorage.removeItem(key);
      if (!(await this.copying)) return;
      for (const { key, savedAt, record } of left) if (record) this.copy({ key, savedAt, record: null });
      await this.copying;
    });
  }

  /** Returns whether the browser had room. What has not changed is not written again. */
  store(record: Stored): boolean {
    const text = JSON.stringify(record);
    if (text === this.written) return true;
    const dated = { ...record, savedAt: Date.now() };
    this.copy({ key: this.key, savedAt: dated.savedAt, record: structuredClone(dated) });
    try {
      localStorage.setItem(this.key, JSON.stringify(dated));
    } catch {
      return false;
    }
    this.written = text;
    return true;
  }

  /** Of the browser's record and the copy of it, the later one counts. */
  private async others(): Promise<DraftCopy[]> {
    const copies = (await api.draftCopies?.list()) ?? [];
    const latest = new Map(copies.map((copy) => [copy.key, copy]));
    for (const key of Object.keys(localStorage)) {
      const record = key === this.prefix || key.startsWith(`${this.prefix} `) ? read(key) : undefined;
      const copy = latest.get(key);
      const isOutdated = copy && record?.savedAt !== undefined && record.savedAt <= copy.savedAt;
      if (record && !isOutdated) latest.set(key, { key, savedAt: record.savedAt ?? 0, record });
    }
    latest.delete(this.key);
    return [...latest.values()].sort((a, b) => a.key.localeCompare(b.key));
  }

  private copy(copy: DraftCopy): void {
    const failed = (error: unknown): false => {
      // If the server has gone, the status bar says so.
      if (error instanceof ApiError && error.code === "system") notify(say("draftsOnlyAtThisAddress"));
      return false;
    };
    this.copying = this.copying.then(() => api.draftCopies?.store(copy)).then(() => true, failed);
  }
}

function hasStorage(): boolean {
  try {
    return Boolean(localStorage && sessionStorage);
  } catch {
    return false;
  }
}

/** A record that is damaged, or of a later version, stays where it is. */
function read(key: string): Stored | undefined {
  try {
    const record: Stored = JSON.parse(localStorage.getItem(key) ?? "");
    return record.version === 1 && Array.isArray(record.drafts) ? record : undefined;
  } catch {
    return undefined;
  }
}
