// The page's files as texts: those in the browser, and under `@name/` those of each real folder.

import { strFromU8, strToU8 } from "fflate";
import { ApiError, type Format, type Opened, type Saving } from "../api";
import { isPlainPath } from "../dom";
import { includedFiles, mayBeProgram } from "../languages";
import type { Core } from "./core";
import { FolderStore } from "./folder-store";
import { type Guard, LARGEST_FILE, type Store, stampOf } from "./store";

export function isOnDisk(path: string): boolean {
  return /^@[^/]+\//.test(path);
}

export class Files {
  readonly folders = new Map<string, Store>();
  /** Each text that has been decoded, until its file changes. Null if it is not text. */
  private readonly decoded = new Map<string, { version: string; text: string | null }>();

  /** The core only decodes and encodes, so that saving never waits for a busy engine. */
  constructor(
    private readonly store: Store,
    private readonly core: Core,
  ) {}

  mount(folder: FileSystemDirectoryHandle): void {
    this.folders.set(`@${folder.name}/`, new FolderStore(folder));
  }

  async list(): Promise<Map<string, string>> {
    const versions = await explained(this.store.list());
    for (const [prefix, folder] of this.folders) {
      // A folder may have been moved, or its permission withdrawn.
      const found = await folder.list().catch(() => void this.folders.delete(prefix));
      for (const [path, version] of found ?? []) versions.set(prefix + path, version);
    }
    return versions;
  }

  async bytes(path: string): Promise<Uint8Array> {
    const [store, inside] = this.locate(path);
    const bytes = await explained(store.read(inside));
    if (!bytes) throw new ApiError({ code: "missing" });
    return bytes;
  }

  async read(path: string): Promise<Opened> {
    const bytes = await this.bytes(path);
    const [reply] = this.core.receive({ type: "decode", bytes: strFromU8(bytes, true) });
    if (reply?.type !== "decoded") throw new ApiError({ code: "notText" });
    return { text: reply.text, format: reply.format, stamp: stampOf(bytes) };
  }

  encode(text: string, format: Format): Uint8Array {
    const [reply] = this.core.receive({ type: "encode", text, format });
    if (reply?.type === "encoded") return strToU8(reply.bytes, true);
    throw new ApiError(reply?.type === "refused" ? reply : { code: "notText" });
  }

  async save({ path, text, format, stamp, overwrite }: Saving): Promise<string> {
    const bytes = this.encode(text, format);
    await this.write(path, bytes, (current) => {
      const isAsExpected = (current ? stampOf(current) : null) === stamp;
      if (!overwrite && !isAsExpected) throw new ApiError({ code: stamp ? "changed" : "exists" });
    });
    return stampOf(bytes);
  }

  /** It never replaces a file. */
  add(path: string, bytes: Uint8Array): Promise<void> {
    return this.write(path, bytes, (current) => {
      if (current) throw new ApiError({ code: "exists" });
    });
  }

  async remove(path: string): Promise<void> {
    const [store, inside] = this.locate(path);
    await explained(store.remove(inside));
  }

  /** What an engine may need: the tabs, every program, and whatever those include. */
  async texts(tabs: Record<string, string>): Promise<Record<string, string>> {
    const versions = await this.list();
    const texts = new Map(Object.entries(tabs));
    const add = async (path: string): Promise<void> => {
      const version = versions.get(path);
      const text = version === undefined || texts.has(path) ? null : await this.textAt(path, version);
      if (text !== null) texts.set(path, text);
    };
    for (const path of versions.keys()) if (mayBeProgram(path)) await add(path);
    // The loop also visits what it adds.
    for (const [path, text] of texts) for (const included of includedFiles(path, text)) await add(included);
    // A program may name a folder for its drawings, which must be seen to exist.
    for (const path of versions.keys())
      if (path.includes("/")) texts.set(path.replace(/[^/]*$/, ".folder"), "");
    return Object.fromEntries(texts);
  }

  private async textAt(path: string, version: string): Promise<string | null> {
    const known = this.decoded.get(path);
    if (known?.version === version) return known.text;
    const text = (await this.read(path).catch(() => null))?.text ?? null;
    this.decoded.set(path, { version, text });
    return text;
  }

  private async write(path: string, bytes: Uint8Array, guard: Guard): Promise<void> {
    if (bytes.length > LARGEST_FILE) throw new ApiError({ code: "tooLarge" });
    const [store, inside] = this.locate(path);
    await explained(store.write(inside, bytes, guard));
  }

  private locate(path: string): [Store, string] {
    if (!isPlainPath(path)) throw new ApiError({ code: "outside" });
    if (!isOnDisk(path)) return [this.store, path];
    const prefix = path.slice(0, path.indexOf("/") + 1);
    const folder = this.folders.get(prefix);
    if (!folder) throw new ApiError({ code: "folderClosed", detail: prefix });
    return [folder, path.slice(prefix.length)];
  }
}

function explained<T>(action: Promise<T>): Promise<T> {
  return action.catch((error: Error) => {
    if (error instanceof ApiError) throw error;
    const isFull = error.name === "QuotaExceededError";
    throw new ApiError(isFull ? { code: "storageFull" } : { code: "system", detail: error.message });
  });
}
