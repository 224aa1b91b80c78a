// What the compiler says of its languages; `src/frontend/vocabulary.rs` explains each field.

import { plainPath } from "./dom";

type Translated = Record<"en" | "es", string>;

export interface Language {
  id: string;
  name: string;
  extension: string;
  firstSign: string;
  comment: string;
  blockComments: [string, string][];
  commentsNest: boolean;
  blocks: [string, string][];
  keywords: string[];
  types: string[];
  operators: string[];
  assignment: string;
  headerEnders: string[];
  builtins: string[];
  inputs: string[];
  escapes: string | null;
  snippets: string[];
  literals: string[];
  elseWord: string | null;
  guardSeparator: string | null;
  defaultLabel: string | null;
  bareBodies: { conditional: string; selection: string; case: string } | null;
  includes: { keyword: string; folderKeyword: string } | null;
  takesConstants: boolean;
  starter: Translated;
  /** These two are Markdown. */
  reference: Translated;
  commonRules: Translated;
}

/** Filled when the page starts. */
export const LANGUAGES: Language[] = [];

/** Until the language server has recognised a new program. The last language's sign fits any text. */
export function guessLanguage(text: string): Language {
  const found = LANGUAGES.find(({ firstSign }) => new RegExp(firstSign, "m").test(text));
  if (!found) throw new Error("the compiler named no language");
  return found;
}

/** The paths that a text includes, as they are written. */
export function includedPaths(text: string): string[] {
  return LANGUAGES.flatMap(({ includes, comment }) => {
    if (!includes) return [];
    const line = new RegExp(`^\\s*${includes.keyword}\\s+"?([^"${comment}\\n]*[^"${comment}\\s])`, "gm");
    return [...text.matchAll(line)].map(([, path = ""]) => path);
  });
}

/** The same, as paths in the opened folder. */
export function includedFiles(path: string, text: string): string[] {
  return includedPaths(text).map((written) => plainPath(`${path}/../${written.replaceAll("\\", "/")}`));
}

/** A text file may be one too, since the compiler recognises its language. */
export function mayBeProgram(path: string): boolean {
  const extensions = [...LANGUAGES.map(({ extension }) => extension), "txt"];
  return extensions.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
}

/** A regular expression for just this text. */
export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
