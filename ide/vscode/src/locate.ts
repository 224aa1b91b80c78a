// Finding the installed aula.

import { execFile } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";
import { promisify } from "node:util";

export interface Located {
  path?: string;
  /** Why the one that was named or found is not used. */
  problem?: { label: "relativePath" | "notAula" | "oldAula"; path: string };
}

const MILLISECONDS_TO_ANSWER = 10_000;

export async function locate(setting: string, searchPath: string, leastVersion: string): Promise<Located> {
  const path = setting ? setting.replace(/^~(?=[\\/])/, homedir) : search(searchPath);
  if (!path) return {};
  // A relative path would lead into whichever folder is open.
  if (!isAbsolute(path)) return { problem: { label: "relativePath", path } };
  const version = await versionOf(path);
  if (!version) return { problem: { label: "notAula", path } };
  const isOlder = version.localeCompare(leastVersion, "en", { numeric: true }) < 0;
  return isOlder ? { problem: { label: "oldAula", path } } : { path };
}

function search(searchPath: string): string | undefined {
  const name = process.platform === "win32" ? "aula.exe" : "aula";
  const folders = searchPath.split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function versionOf(path: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(path, ["--version"], { timeout: MILLISECONDS_TO_ANSWER });
    return /^aula (\d+\.\d+\.\d+)/.exec(stdout)?.[1];
  } catch {
    return undefined;
  }
}
