// Keeping tabs in the browser.
//
// Each page writes only its own record, and holds a lock on it while it lives. A record whose lock is
// free was left by a page that has gone, and is taken over. So no page overwrites another's work.

import type { Draft } from "./tab";

export interface Stored {
  version: 1;
  drafts: Draft[];
  active: string | undefined;
}

export class Drafts {
  private readonly prefix: string;
  private readonly key: string;
  private written = "";
  /** Lets other pages take this one's record, as they must once its server has gone. */
  release: () => void = () => {};

  constructor(rootUri: string) {
    // The first release kept one record, under the bare prefix.
    this.prefix = `aula.tabs ${rootUri}`;
    this.key = `${this.prefix} ${Date.now()}-${Math.random()}`;
  }

  async begin(): Promise<void> {
    await new Promise<void>((held) => {
      navigator.locks.request(
        this.key,
        () =>
          new Promise<void>((release) => {
            this.release = release;
            held();
          }),
      );
    });
    // After a reload, the page that was here may take a moment to let go.
    const earlier = sessionStorage.getItem(this.prefix);
    if (earlier)
      await navigator.locks.request(earlier, { signal: AbortSignal.timeout(1000) }, () => {}).catch(() => {});
    sessionStorage.setItem(this.prefix, this.key);
  }

  /** `take` gets the records, oldest first, and returns whether it has stored what it keeps of them. */
  adopt(take: (records: Stored[]) => boolean): Promise<void> {
    return navigator.locks.request(`${this.prefix} adopting`, async () => {
      const living = new Set((await navigator.locks.query()).held?.map(({ name }) => name));
      const isLeft = (key: string): boolean =>
        (key === this.prefix || key.startsWith(`${this.prefix} `)) && key !== this.key && !living.has(key);
      const found = Object.keys(localStorage)
        .filter(isLeft)
        .sort()
        .flatMap((key) => {
          const record = read(key);
          return record ? [{ key, record }] : [];
        });
      if (found.length > 0 && take(found.map(({ record }) => record)))
        for (const { key } of found) localStorage.removeItem(key);
    });
  }

  /** Returns whether the browser had room. What has not changed is not written again. */
  store(record: Stored): boolean {
    const text = JSON.stringify(record);
    try {
      if (text !== this.written) localStorage.setItem(this.key, text);
    } catch {
      return false;
    }
    this.written = text;
    return true;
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
