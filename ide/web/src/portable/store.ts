// Where the page's files are kept.

/** Gets what the file holds now, and throws if that must not be replaced. */
export type Guard = (current: Uint8Array | undefined) => void;

export interface Store {
  /** Each path, with something that changes whenever its file does. */
  list(): Promise<Map<string, string>>;
  read(path: string): Promise<Uint8Array | undefined>;
  write(path: string, bytes: Uint8Array, guard: Guard): Promise<void>;
  remove(path: string): Promise<void>;
}

export const LARGEST_FILE = 16 << 20;

/** FNV-1a and the length. The browser's own hashes are closed to a page that comes over plain HTTP. */
export function stampOf(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (const byte of bytes) hash = Math.imul(hash ^ byte, 0x01000193);
  return `${(hash >>> 0).toString(16).padStart(8, "0")}-${bytes.length}`;
}

/** For a browser that refuses to store anything. */
export class MemoryStore implements Store {
  readonly files = new Map<string, Uint8Array>();

  async list(): Promise<Map<string, string>> {
    return new Map([...this.files].map(([path, bytes]) => [path, stampOf(bytes)]));
  }

  async read(path: string): Promise<Uint8Array | undefined> {
    return this.files.get(path);
  }

  async write(path: string, bytes: Uint8Array, guard: Guard): Promise<void> {
    guard(this.files.get(path));
    this.files.set(path, bytes);
  }

  async remove(path: string): Promise<void> {
    this.files.delete(path);
  }
}
