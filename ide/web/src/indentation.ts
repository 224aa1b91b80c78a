// Indenting a line as it is typed.

import { indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension, StateField } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { indentationAfter, movesItsLine, UNIT } from "./indentation-rules";
import { guessLanguage, type Language } from "./languages";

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

export function indenting(known: () => Language | undefined): Extension {
  return [
    indentUnit.of(" ".repeat(UNIT)),
    indentService.of((context, position) => {
      const { from, text } = context.lineAt(position, 1);
      const before = context.state.sliceDoc(0, from);
      return indentationAfter(before, text, known() ?? guessLanguage(before));
    }),
    EditorState.languageData.of((state) => [
      { indentOnInput: movesItsLine(known() ?? guessLanguage(state.doc.toString())) },
    ]),
    indentOnInput(),
    retyped,
    typeOverIndentation,
  ];
}
