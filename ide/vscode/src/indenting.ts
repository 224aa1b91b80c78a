// VS Code's own rules move a line that starts with a closer such as `fi`. This moves it back if the
// word goes on, as `fila` does.

import { type Disposable, languages, type Position, Range, type TextDocument, TextEdit } from "vscode";
import { indentationAfter, UNIT } from "../../web/src/indentation-rules";
import { LANGUAGE_IDS, languageOf } from "./programs";

const TRIGGERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_ "];

export function registerIndenting(): Disposable {
  const provider = { provideOnTypeFormattingEdits };
  return languages.registerOnTypeFormattingEditProvider(LANGUAGE_IDS, provider, "ñ", ...TRIGGERS);
}

function provideOnTypeFormattingEdits(document: TextDocument, { line }: Position): TextEdit[] {
  const language = languageOf(document);
  const { text, firstNonWhitespaceCharacterIndex: indent } = document.lineAt(line);
  const word = /^ *([\p{L}\d_]+) ?$/u.exec(text)?.[1];
  const goesOn = ([, closer]: [string, string]): boolean => word !== closer && !!word?.startsWith(closer);
  if (!language?.blocks.some(goesOn)) return [];
  const wanted = indentationAfter(document.getText(new Range(0, 0, line, 0)), text, language);
  if (wanted < indent + UNIT) return [];
  return [TextEdit.insert(document.lineAt(line).range.start, " ".repeat(wanted - indent))];
}
