// How far a line is indented. The text is unfinished, so this reads words and not a tree.

import { type Language, literally } from "./languages";

export const UNIT = 2;
const STRING = /"(?:\\.|[^"\\\n])*"?/.source;
const NAME = /[\p{L}_][\p{L}\d_?]*/u;

interface Block {
  /** The indentation of the line that opens it, and of its statements once there is one. */
  outer: number;
  inner?: number;
  /** Where bodies may be bare: the choices of the unfinished statement, which a later line may go on. */
  choices: { word: string; indent: number }[];
}

/** What the text above a line leaves open. */
interface Context {
  block: Block;
  lastWord: string;
  lastIndent: number;
  parentheses: number;
}

function openers(language: Language): string[] {
  return language.blocks.map(([opener]) => opener);
}

/** The words that stand at the depth of their block's opener. */
function outdented(language: Language): string[] {
  const closers = language.blocks.map(([, closer]) => closer);
  return language.guardSeparator ? [...closers, language.guardSeparator] : closers;
}

function wordPattern(language: Language): string {
  const symbols = [...openers(language), ...outdented(language)].filter((word) => !NAME.test(word));
  return [...symbols.map(literally), NAME.source, "\\S"].join("|");
}

function commentPattern(language: Language): string {
  const blocks = language.blockComments.map(
    ([start, end]) => `${literally(start)}[\\s\\S]*?(?:${literally(end)}|$)`,
  );
  return [...blocks, `${literally(language.comment)}.*`].join("|");
}

function caseLabelPattern({ literals, defaultLabel }: Language): string | undefined {
  if (!defaultLabel) return undefined;
  return `(?:-?[\\d.]+|".*"|${[...literals, defaultLabel].join("|")})\\s*:`;
}

function indentOf(text: string, offset: number): number {
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  return (/^[ \t]*/.exec(text.slice(start, offset))?.[0] ?? "").replaceAll("\t", "    ").length;
}

function contextAfter(text: string, language: Language): Context {
  const top: Block = { outer: -UNIT, choices: [] };
  const blocks: Block[] = [];
  const context: Context = { block: top, lastWord: "", lastIndent: 0, parentheses: 0 };
  const tokens = new RegExp(`(${commentPattern(language)})|${STRING}|${wordPattern(language)}`, "gu");
  const { bareBodies, elseWord } = language;
  for (const match of text.matchAll(tokens)) {
    if (match[1] !== undefined) continue;
    const word = match[0];
    const indent = indentOf(text, match.index);
    const { block } = context;
    if (indent > block.outer && block !== top) block.inner ??= indent;
    if (language.blocks.some(([, closer]) => closer === word)) blocks.pop();
    else if (openers(language).includes(word)) {
      blocks.push({ outer: context.parentheses > 0 ? context.lastIndent : indent, choices: [] });
      context.parentheses = 0;
    } else if (word === ";") block.choices = [];
    else if (word === bareBodies?.conditional || word === bareBodies?.selection)
      block.choices.push({ word, indent });
    else if (word === elseWord) block.choices.pop();
    else if (word === "(") context.parentheses += 1;
    else if (word === ")" && context.parentheses > 0) context.parentheses -= 1;
    context.block = blocks.at(-1) ?? top;
    context.lastWord = word;
    context.lastIndent = indent;
  }
  return context;
}

export function indentationAfter(before: string, line: string, language: Language): number {
  const { block, lastWord, lastIndent, parentheses } = contextAfter(before, language);
  const first = new RegExp(wordPattern(language), "u").exec(line)?.[0] ?? "";
  const usual = block.inner ?? block.outer + UNIT;
  if (outdented(language).includes(first)) return Math.max(0, block.outer);
  if (parentheses > 0) return usual + 2 * UNIT;
  const caseLabel = caseLabelPattern(language);
  if (caseLabel && new RegExp(`^\\s*${caseLabel}`).test(line)) return usual + UNIT;

  const { bareBodies, elseWord } = language;
  if (!bareBodies) return usual;
  const [opener, closer] = language.blocks[0] ?? [];
  const startsBlock = lastWord === opener || (lastWord === bareBodies.case && block.inner === undefined);
  if (startsBlock || ["", ";", "."].includes(lastWord)) return usual;
  const choice = block.choices.findLast(({ word }) => first === elseWord || word === bareBodies.selection);
  if (choice && (first === elseWord || first === bareBodies.case))
    return choice.indent + (choice.word === bareBodies.selection ? UNIT : 0);
  return first === opener || lastWord === closer ? lastIndent : lastIndent + UNIT;
}

/** A word that moves its line, and the next letter, which may show that it was only a name's start. */
export function movesItsLine(language: Language): RegExp {
  const { bareBodies, elseWord } = language;
  const words = outdented(language);
  if (bareBodies) words.push(language.blocks[0]?.[0] ?? "", elseWord ?? "", bareBodies.case);
  const patterns = words.map((word) => (NAME.test(word) ? `${word}[\\p{L}\\d_]?` : literally(word)));
  const caseLabel = caseLabelPattern(language);
  if (caseLabel) patterns.push(caseLabel);
  return new RegExp(`^\\s*(?:${patterns.join("|")})$`, "u");
}
