// Files in the browser's database. docs/page.md has the format.

import { ApiError } from "../api";
import { type Guard, type Store, stampOf } from "./store";

const VERSION = 1;

interface StoredFile {
  path: string;
  bytes: Uint8Array;
  stamp: string;
}

export class BrowserStore implements Store {
  /** Called after each write, when there is something worth keeping. */
  onWrite: () => void = () => {};

  private constructor(private readonly database: IDBDatabase) {
    // A later page that has to upgrade the format must not wait for this one.
    database.onversionchange = () => database.close();
  }

  /** Fails if the browser refuses, or if a later page has upgraded the format. */
  static open(): Promise<BrowserStore> {
    return new Promise((resolve, reject) => {
      const opening = indexedDB.open("aula", VERSION);
      opening.onupgradeneeded = () =>
        opening.result.createObjectStore("files", { keyPath: "path" }).createIndex("stamp", "stamp");
      opening.onsuccess = () => resolve(new BrowserStore(opening.result));
      opening.onerror = (event) => {
        event.preventDefault();
        reject(opening.error);
      };
    });
  }

  async list(): Promise<Map<string, string>> {
    const stamps = new Map<string, string>();
    await this.transact("readonly", (files) => {
      const walk = files.index("stamp").openKeyCursor();
      walk.onsuccess = () => {
        if (walk.result) stamps.set(String(walk.result.primaryKey), String(walk.result.key));
        walk.result?.continue();
      };
    });
    return stamps;
  }

  async read(path: string): Promise<Uint8Array | undefined> {
    const found: IDBRequest<StoredFile | undefined> = await this.transact("readonly", (files) =>
      files.get(path),
    );
    return found.result?.bytes;
  }

  /** The check and the writing are one transaction, so another page cannot come between them. */
  async write(path: string, bytes: Uint8Array, guard: Guard): Promise<void> {
    let refusal: unknown;
    await this.transact("readwrite", (files) => {
      const found: IDBRequest<StoredFile | undefined> = files.get(path);
      found.onsuccess = () => {
        try {
          guard(found.result?.bytes);
          files.put({ path, bytes, stamp: stampOf(bytes) } satisfies StoredFile);
        } catch (error) {
          refusal = error;
        }
      };
    });
    if (refusal) throw refusal;
    this.onWrite();
  }

  async remove(path: string): Promise<void> {
    await this.transact("readwrite", (files) => files.delete(path));
  }

  private transact<T>(mode: IDBTransactionMode, action: (files: IDBObjectStore) => T): Promise<T> {
    return new Promise((resolve, reject) => {
      const transaction = this.database.transaction("files", mode, { durability: "strict" });
      const result = action(transaction.objectStore("files"));
      transaction.oncomplete = () => resolve(result);
      transaction.onabort = () => reject(transaction.error ?? new ApiError({ code: "storageRefused" }));
    });
  }
}
