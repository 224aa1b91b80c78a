// A language's TextMate grammar, from what the compiler says of it.

import { type Language, literally } from "../../web/src/languages";

const NAME_CHARACTER = "[\\p{L}\\p{M}\\p{N}_]";

export function isWord(token: string): boolean {
  return /^\w+$/.test(token);
}

/** The longest comes first, since the first that fits is taken. */
export function anyOf(tokens: string[]): string {
  const longestFirst = tokens.toSorted((a, b) => b.length - a.length);
  return longestFirst.map(literally).join("|");
}

export function grammarOf(language: Language): object {
  const { id, keywords, types, literals, builtins, operators, includes } = language;
  const rule = (scope: string, match: string): object => ({ name: `${scope}.${id}`, match });
  const words = (scope: string, list: string[]): object[] =>
    list.length > 0 ? [rule(scope, `(?:${anyOf(list)})(?!${NAME_CHARACTER})`)] : [];
  const structural = [...language.blocks.flat(), ...language.headerEnders, language.guardSeparator ?? ""];
  // Braces are left to the editor, which colours them by depth.
  const controls = structural.filter((token) => token.length > 1 && !isWord(token));
  const symbols = [...operators.filter((token) => !isWord(token)), language.assignment];
  const name = `[\\p{L}_]${NAME_CHARACTER}*\\??`;

  const patterns = [
    { include: "#blockComment" },
    rule("comment.line", `${literally(language.comment)}.*`),
    ...(includes ? pathRules(language, includes) : []),
    stringRule(language, '"', '"'),
    stringRule(language, "[“”]", "[“”]"),
    rule("constant.numeric", "\\d+(?:\\.\\d+)?"),
    ...words("storage.type", types),
    ...words("constant.language", literals),
    ...words("support.function", builtins),
    ...words("keyword.operator.word", operators.filter(isWord)),
    ...words("keyword.control", keywords),
    // A whole name is taken at once, so that no keyword or number is found inside it.
    rule("entity.name.function", `${name}(?=\\()`),
    rule("variable.other", name),
    ...(controls.length > 0 ? [rule("keyword.control", anyOf(controls))] : []),
    rule("keyword.operator", anyOf(symbols)),
  ];
  const blockComment = ([opener, closer]: [string, string]): object => ({
    name: `comment.block.${id}`,
    begin: literally(opener),
    end: literally(closer),
    patterns: language.commentsNest ? [{ include: "#blockComment" }] : [],
  });
  const repository = { blockComment: { patterns: language.blockComments.map(blockComment) } };
  return { name: language.name, scopeName: `source.${id}`, patterns, repository };
}

/** A string ends with its line at the latest. */
function stringRule({ id, escapes }: Language, opener: string, closer: string): object {
  const known = literally(escapes ?? 'nt"\\');
  const patterns: object[] = [{ name: `constant.character.escape.${id}`, match: `\\\\[${known}]` }];
  if (escapes !== null) patterns.push({ name: `invalid.illegal.escape.${id}`, match: "\\\\." });
  return { name: `string.quoted.double.${id}`, begin: opener, end: `${closer}|$`, patterns };
}

/** In a path, a backslash is no escape. */
function pathRules({ id, comment }: Language, includes: NonNullable<Language["includes"]>): object[] {
  const quoted = '["“”][^"“”\\n]*["“”]?';
  const bare = `[^${literally(comment)};\\n]*[^${literally(comment)};\\s]`;
  const captures = { 1: { name: `keyword.control.import.${id}` }, 2: { name: `string.other.path.${id}` } };
  return [
    { match: `(${includes.keyword})(?!${NAME_CHARACTER})\\s*(${quoted}|${bare})`, captures },
    { match: `(${includes.folderKeyword})\\s*(${quoted})`, captures },
  ];
}
