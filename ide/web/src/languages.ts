// What the compiler says of its languages; `src/frontend/vocabulary.rs` explains each field.

export interface Language {
  id: string;
  name: string;
  extension: string;
  firstSign: string;
  comment: string;
  blockComments: [string, string][];
  blocks: [string, string][];
  literals: string[];
  elseWord: string | null;
  guardSeparator: string | null;
  defaultLabel: string | null;
  bareBodies: { conditional: string; selection: string; case: string } | null;
  includes: { keyword: string; folderKeyword: string } | null;
  takesConstants: boolean;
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
