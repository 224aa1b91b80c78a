// Files in a real folder, where the browser can open one.

import { ApiError } from "../api";
import { type Guard, LARGEST_FILE, type Store } from "./store";

const MOST_VISITED = 2000;
const PASSED_OVER = /^(\..*|node_modules|target)$/;

export class FolderStore implements Store {
  constructor(readonly root: FileSystemDirectoryHandle) {}

  async list(): Promise<Map<string, string>> {
    const versions = new Map<string, string>();
    const folders: [string, FileSystemDirectoryHandle][] = [["", this.root]];
    let visited = 0;
    for (const [prefix, folder] of folders) {
      for await (const entry of folder.values()) {
        if (++visited > MOST_VISITED) return versions;
        if (PASSED_OVER.test(entry.name)) continue;
        if (entry.kind === "directory") {
          folders.push([`${prefix}${entry.name}/`, entry]);
          continue;
        }
        const file = await entry.getFile().catch(absent);
        if (file) versions.set(prefix + entry.name, `${file.lastModified}-${file.size}`);
      }
    }
    return versions;
  }

  async read(path: string): Promise<Uint8Array | undefined> {
    const file = await this.handle(path, { create: false })
      .then((handle) => handle.getFile())
      .catch(absent);
    if (file && file.size > LARGEST_FILE) throw new ApiError({ code: "tooLarge" });
    return file && new Uint8Array(await file.arrayBuffer());
  }

  async write(path: string, bytes: Uint8Array, guard: Guard): Promise<void> {
    guard(await this.read(path));
    const stream = await (await this.handle(path, { create: true })).createWritable();
    await stream.write(bytes.slice());
    await stream.close();
  }

  async remove(path: string): Promise<void> {
    const [folder, name] = await this.parent(path, { create: false });
    await folder.removeEntry(name);
  }

  private async handle(path: string, options: { create: boolean }): Promise<FileSystemFileHandle> {
    const [folder, name] = await this.parent(path, options);
    return folder.getFileHandle(name, options);
  }

  private async parent(
    path: string,
    options: { create: boolean },
  ): Promise<[FileSystemDirectoryHandle, string]> {
    const parts = path.split("/");
    let folder = this.root;
    for (const part of parts.slice(0, -1)) folder = await folder.getDirectoryHandle(part, options);
    return [folder, parts.at(-1) ?? ""];
  }
}

function absent(error: Error): undefined {
  if (error.name !== "NotFoundError") throw error;
}
