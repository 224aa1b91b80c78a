// A language's comments, brackets, indentation and snippets, from what the compiler says of it.

import { type Language, literally } from "../../web/src/languages";
import { isWord } from "./grammar";

type Pair = [string, string];

export function configurationOf(language: Language): object {
  const { comment, blockComments, blocks } = language;
  const plain: Pair[] = [["(", ")"], ["[", "]"], ...blocks.filter(([opener]) => opener.length === 1)];
  // A block such as `|[ ]|` is no pair of its own here, since its closer is also the start of `A[i]||x`.
  const brackets = [...plain, ...blocks.filter(([opener]) => isWord(opener))];
  const longBlocks = blocks.filter(([opener]) => opener.length > 1 && !isWord(opener));
  // A line moves only when its last character is typed, and not when it is typed over.
  const closing = [...plain.filter((pair) => pair.join("") !== language.guardSeparator), ...longBlocks];
  const quotes: Pair = ['"', '"'];
  return {
    comments: { lineComment: comment, blockComment: blockComments.at(-1) },
    brackets,
    colorizedBracketPairs: plain,
    autoClosingPairs: [...closing, quotes].map(([open, close]) => ({
      open,
      close,
      notIn: ["string", "comment"],
    })),
    surroundingPairs: [...plain, quotes],
    wordPattern: { pattern: "[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*\\??|\\d+", flags: "u" },
    indentationRules: indentationOf(language),
    onEnterRules: longBlocks.map(([opener, closer]) => ({
      beforeText: `${literally(opener)}\\s*$`,
      afterText: `^\\s*${literally(closer)}`,
      action: { indent: "indentOutdent" },
    })),
  };
}

function token(text: string): string {
  return isWord(text) ? `\\b${text}\\b` : literally(text);
}

function indentationOf({
  comment,
  blocks,
  guardSeparator,
  bareBodies,
  headerEnders,
  elseWord,
}: Language): object {
  const code = `(?:"(?:\\\\.|[^"\\\\])*"|(?!${literally(comment)})[^"])*?`;
  const unclosed = blocks.map(([opener, closer]) => `${code}${token(opener)}(?!${code}${token(closer)})`);
  const closers = blocks.map(([, closer]) => token(closer));
  const outdented = [...closers];
  if (guardSeparator) {
    unclosed.push(`\\s*${token(guardSeparator)}(?!${code}(?:${closers.join("|")}))`);
    outdented.push(token(guardSeparator));
  }
  const heads = [...headerEnders, elseWord ?? ""].map(token).join("|");
  return {
    increaseIndentPattern: `^(?:${unclosed.join("|")})`,
    decreaseIndentPattern: `^\\s*(?:${outdented.join("|")})`,
    indentNextLinePattern: bareBodies ? `^${code}(?:${heads})\\s*$` : undefined,
  };
}

/** A snippet's text, with each place to fill in as it is offered. */
export function filledIn(snippet: string): string {
  return snippet.replace(/\$\{\d:([^}]*)\}|\$\d/g, "$1");
}

/** Each is named by its first line, so it needs no translation. */
export function snippetsOf({ snippets }: Language): object {
  const entry = (snippet: string): [string, object] => {
    const [heading = ""] = filledIn(snippet).split("\n");
    return [heading, { prefix: /^\w+/.exec(heading)?.[0], body: snippet.split("\n") }];
  };
  return Object.fromEntries(snippets.map(entry));
}
