// Answering the engine's questions about files; `src/workbench/disk.rs` puts them.

import type * as fs from "node:fs";
import { posix } from "node:path";
import type { Disk } from "../../../web/src/portable/core";
import type { PathMapping } from "../backend";

export type FileSystem = Pick<
  typeof fs,
  "statSync" | "readFileSync" | "writeFileSync" | "mkdirSync" | "readdirSync" | "realpathSync"
>;

type Question =
  | { type: "read" | "isFolder" | "filesUnder" | "identify"; path: string }
  | { type: "write"; path: string; bytes: string };

/** The compiler refuses a source of more bytes. */
const SOURCE_LIMIT = 16 << 20;
const MOST_VISITED = 100_000;

export function diskOf(system: FileSystem, { toServer, toSystem }: PathMapping): Disk {
  function read(path: string): string {
    const found = system.statSync(path);
    // Opening a pipe or a terminal could wait for ever.
    if (!found.isFile()) throw { code: found.isDirectory() ? "EISDIR" : "EINVAL" };
    if (found.size > SOURCE_LIMIT) return " ".repeat(SOURCE_LIMIT + 1);
    return system.readFileSync(path, "latin1");
  }

  /** Hidden folders and links to folders are passed over, as the installed aula does. */
  function filesUnder(root: string): string[] {
    const files: string[] = [];
    const folders = [root];
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        if (files.length + folders.length > MOST_VISITED) throw { code: "EDQUOT" };
        const path = posix.join(folder, entry.name);
        if (!entry.isDirectory()) files.push(path);
        else if (!entry.name.startsWith(".")) folders.push(path);
      }
    }
    return files;
  }

  function entriesOf(folder: string): fs.Dirent[] {
    try {
      return system.readdirSync(toSystem(folder), { withFileTypes: true });
    } catch {
      return [];
    }
  }

  function answer(question: Question): unknown {
    const path = toSystem(question.path);
    switch (question.type) {
      case "read":
        return read(path);
      case "write":
        system.mkdirSync(toSystem(posix.dirname(question.path)), { recursive: true });
        system.writeFileSync(path, question.bytes, "latin1");
        return null;
      case "isFolder":
        return system.statSync(path).isDirectory();
      case "filesUnder":
        return filesUnder(question.path);
      case "identify":
        return toServer(system.realpathSync.native(path));
    }
  }

  return (question) => {
    try {
      return JSON.stringify({ value: answer(JSON.parse(question)) });
    } catch (error) {
      return JSON.stringify({ error: (error as NodeJS.ErrnoException).code ?? "EIO" });
    }
  };
}
