// A program and its includes in the fragment of a link. docs/page.md has the format.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { ApiError } from "./api";
import { isPlainPath } from "./dom";

export interface Shared {
  /** The program first. */
  files: [path: string, text: string][];
  language: string | null;
  constants: Record<string, string>;
}

const LONGEST_FRAGMENT = 64 << 10;
const LARGEST_CONTENT = 1 << 20;
const MOST_FILES = 50;

export function toFragment(shared: Shared): string {
  const content = strToU8(JSON.stringify(shared));
  if (content.length > LARGEST_CONTENT || shared.files.length > MOST_FILES) throw refusal("linkTooLarge");
  const base64 = btoa(strFromU8(deflateSync(content, { level: 9 }), true));
  const fragment = `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  if (fragment.length > LONGEST_FRAGMENT) throw refusal("linkTooLarge");
  return fragment;
}

/** Null if the fragment is not meant to carry a program. */
export function fromFragment(fragment: string): Shared | null {
  const [prefix, version] = /^#v(\d+)=/.exec(fragment) ?? [];
  if (!prefix) return null;
  if (version !== "1") throw refusal("needsNewerPage");
  if (fragment.length > LONGEST_FRAGMENT) throw refusal("linkTooLarge");
  const base64 = fragment.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/");
  // The buffer does not grow, so a link cannot fill the memory.
  const out = new Uint8Array(LARGEST_CONTENT + 1);
  const content = unlessDamaged(() => inflateSync(strToU8(atob(base64), true), { out }));
  if (content.length > LARGEST_CONTENT) throw refusal("linkTooLarge");
  const shared: Shared = unlessDamaged(() => JSON.parse(strFromU8(content)));
  if (!unlessDamaged(() => isWellFormed(shared))) throw refusal("linkDamaged");
  if (shared.files.length > MOST_FILES) throw refusal("linkTooLarge");
  return shared;
}

function isWellFormed({ files, language, constants }: Shared): boolean {
  return (
    files.length > 0 &&
    files.every(([path, text]) => isPlainPath(path) && typeof text === "string") &&
    (language === null || typeof language === "string") &&
    Object.values(constants).every((value) => typeof value === "string")
  );
}

function unlessDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw refusal("linkDamaged");
  }
}

function refusal(code: "linkTooLarge" | "linkDamaged" | "needsNewerPage"): ApiError {
  return new ApiError({ code });
}
