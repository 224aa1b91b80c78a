// Bringing files and zips in from the computer. Nothing that is here already is replaced.

import { type UnzipFileInfo, unzipSync } from "fflate";
import { ApiError } from "../api";
import { ask } from "../dialogs";
import { isPlainPath, notify, plainPath, unusedPath } from "../dom";
import { say } from "../labels";
import { type Files, isOnDisk } from "./files";
import { LARGEST_FILE, stampOf } from "./store";

const [MOST_IN_ZIP, LARGEST_ZIP] = [2000, 64 << 20];
/** What systems leave in folders for their own use. */
const LITTER = /(^|\/)(__MACOSX|\.DS_Store|\.git|Thumbs\.db|desktop\.ini)(\/|$)/;

/** Resolves to the paths of the files that came alone. */
export async function bring(files: Files, chosen: File[]): Promise<string[]> {
  const paths = [];
  for (const file of chosen) {
    try {
      const isZip = /\.zip$/i.test(file.name);
      if (file.size > (isZip ? LARGEST_ZIP : LARGEST_FILE))
        throw new ApiError({ code: isZip ? "badZip" : "tooLarge" });
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (isZip) await bringZip(files, file.name.slice(0, -".zip".length), bytes);
      else paths.push(await bringFile(files, file.name, bytes));
    } catch (error) {
      await ask(`${say("notBrought", file.name)} ${(error as Error).message}`);
    }
  }
  return paths;
}

async function bringFile(files: Files, name: string, bytes: Uint8Array): Promise<string> {
  const stamps = await files.list();
  const path = unusedPath(name, (candidate) => holdsAnother(stamps, candidate, bytes));
  if (!stamps.has(path)) await files.add(path, bytes);
  if (path !== name) notify(say("broughtAs", path));
  return path;
}

/** If any name is taken, all go into a new folder, so that their includes still find each other. */
async function bringZip(files: Files, name: string, zip: Uint8Array): Promise<void> {
  const entries = unzip(zip);
  const stamps = await files.list();
  const clashes = entries.some(([path, bytes]) => isOnDisk(path) || holdsAnother(stamps, path, bytes));
  const isInUse = (folder: string): boolean =>
    [...stamps.keys()].some((path) => path.startsWith(`${folder}/`));
  const prefix = clashes ? `${unusedPath(name.replace(/^[@.]+/, "") || "zip", isInUse)}/` : "";
  for (const [path, bytes] of entries) if (!stamps.has(prefix + path)) await files.add(prefix + path, bytes);
  if (clashes) notify(say("broughtAs", prefix));
}

function holdsAnother(stamps: Map<string, string>, path: string, bytes: Uint8Array): boolean {
  return stamps.has(path) && stamps.get(path) !== stampOf(bytes);
}

function unzip(zip: Uint8Array): [string, Uint8Array][] {
  const pathOf = (name: string): string => plainPath(name.replaceAll("\\", "/"));
  let [count, total] = [0, 0];
  // Each entry is unpacked into a buffer of the size that it declares.
  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    if (/[/\\]$/.test(name) || LITTER.test(pathOf(name))) return false;
    count += 1;
    total += Math.max(size, originalSize);
    const fits = count <= MOST_IN_ZIP && total <= LARGEST_ZIP && originalSize <= LARGEST_FILE;
    if (!fits || !isPlainPath(pathOf(name))) throw new RangeError(name);
    return true;
  };
  try {
    return Object.entries(unzipSync(zip, { filter })).map(([name, bytes]) => [pathOf(name), bytes]);
  } catch {
    throw new ApiError({ code: "badZip" });
  }
}
