// Indenting a line as it is typed. The text is unfinished, so this reads words and not a tree.

import { indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { type Extension, StateField } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const UNIT = 2;
const STRING = /"(?:\\.|[^"\\\n])*"?/.source;
const WORD = /\|\[|\]\||\[\]|[\p{L}_][\p{L}\d_?]*|\S/u.source;
const CASE = /^\s*(-?[\d.]+|".*"|true|false|Defecto)\s*:/;

interface Style {
  comment: RegExp;
  openers: string[];
  closers: string[];
}

const BRACES = { openers: ["{"], closers: ["}"] };
const STYLES: Record<string, Style> = {
  guardedusb: { comment: /\/\/.*/, openers: ["|[", "if", "do", "for"], closers: ["]|", "fi", "od", "rof"] },
  unnoba: { comment: /#.*|\{[^}]*\}?|\(\*[\s\S]*?(?:\*\)|$)/, openers: ["begin", "main"], closers: ["end"] },
  eda: { comment: /#.*/, ...BRACES },
  frabit: { comment: /\/\/.*/, ...BRACES },
  sbscript: { comment: /#\*[\s\S]*?(?:\*#|$)|#.*/, ...BRACES },
};

interface Block {
  /** The indentation of the line that opens it, and of its statements once there is one. */
  outer: number;
  inner?: number;
  /** In UNNOBA, the `if`s and `when`s of the unfinished statement, which an `else` or `is` may go on. */
  choices: { word: string; indent: number }[];
}

/** Until the language server has recognised a new program. */
function guess(text: string): string {
  if (text.includes("|[")) return "guardedusb";
  return /^\s*(main is|function|variable)\b/m.test(text) ? "unnoba" : "sbscript";
}

function indentOf(text: string, offset: number): number {
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  return (/^[ \t]*/.exec(text.slice(start, offset))?.[0] ?? "").replaceAll("\t", "    ").length;
}

export function indentationAfter(before: string, line: string, known: string | undefined): number {
  const language = known ?? guess(before);
  const { comment, openers, closers } = STYLES[language] ?? { comment: /#.*/, ...BRACES };
  const [blocks, top] = [[] as Block[], { outer: -UNIT, choices: [] } as Block];
  let [last, lastIndent, parentheses] = ["", 0, 0];
  for (const match of before.matchAll(new RegExp(`(${comment.source})|${STRING}|${WORD}`, "gu"))) {
    if (match[1] !== undefined) continue;
    const [word, indent, block] = [match[0], indentOf(before, match.index), blocks.at(-1) ?? top];
    if (indent > block.outer && block !== top) block.inner ??= indent;
    if (closers.includes(word)) blocks.pop();
    else if (openers.includes(word))
      blocks.push({ outer: parentheses > 0 ? lastIndent : indent, choices: [] });
    else if (word === ";") block.choices = [];
    else if (word === "if" || word === "when") block.choices.push({ word, indent });
    else if (word === "else") block.choices.pop();
    parentheses = openers.includes(word)
      ? 0
      : Math.max(0, parentheses + Number(word === "(") - Number(word === ")"));
    [last, lastIndent] = [word, indent];
  }
  const block = blocks.at(-1) ?? top;
  const [first = "", usual] = [new RegExp(WORD, "u").exec(line)?.[0], block.inner ?? block.outer + UNIT];
  if (closers.includes(first) || first === "[]") return Math.max(0, block.outer);
  if (parentheses > 0) return usual + 2 * UNIT;
  if (language === "sbscript" && CASE.test(line)) return usual + UNIT;
  const startsBlock = last === "begin" || (last === "is" && block.inner === undefined);
  if (language !== "unnoba" || ["", ";", "."].includes(last) || startsBlock) return usual;
  const choice = block.choices.findLast(({ word }) => first === "else" || word === "when");
  if (choice && (first === "else" || first === "is"))
    return choice.indent + (choice.word === "when" ? UNIT : 0);
  return first === "begin" || last === "end" ? lastIndent : lastIndent + UNIT;
}

/** The line that Enter has just indented, and how many of those spaces have been typed again. */
const retyped = StateField.define<{ line: number; count: number } | null>({
  create: () => null,
  update(value, transaction) {
    const { doc, selection } = transaction.state;
    const line = doc.lineAt(selection.main.head);
    if (transaction.isUserEvent("retype") && value) return { ...value, count: value.count + 1 };
    if (transaction.isUserEvent("input") && doc.lines > transaction.startState.doc.lines)
      return /^ +$/.test(line.text) ? { line: line.number, count: 0 } : null;
    return transaction.docChanged || transaction.selection ? null : value;
  },
});

/** Whoever copies a program types its indentation too, and must not get it twice. */
const typeOverIndentation = EditorView.inputHandler.of((view, from, to, text) => {
  const [pending, line] = [view.state.field(retyped), view.state.doc.lineAt(from)];
  if (!pending || pending.line !== line.number || from !== to || text !== " " || pending.count >= line.length)
    return false;
  view.dispatch({ userEvent: "retype" });
  return true;
});

export function indenting(language: () => string | undefined): Extension {
  return [
    indentUnit.of(" ".repeat(UNIT)),
    indentService.of((context, position) => {
      const { from, text } = context.lineAt(position, 1);
      return indentationAfter(context.state.sliceDoc(0, from), text, language());
    }),
    indentOnInput(),
    retyped,
    typeOverIndentation,
  ];
}

/** A word that moves its line, and the next letter, which may show that it was only a name's start. */
export const MOVES_ITS_LINE =
  /^\s*(?:\}|\]\||\[\]|(?:fi|od|rof|end|begin|else|is)[\p{L}\d_]?|(?:-?[\d.]+|".*"|true|false|Defecto)\s*:)$/u;
