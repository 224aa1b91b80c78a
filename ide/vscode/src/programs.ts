// From the editor's documents to programs.

import { type TextDocument, Uri, window, workspace } from "vscode";
import type { Language } from "../../web/src/languages";
import type { Program } from "./backend";
import type { Unsaved } from "./engine/backend";
import { say, settings } from "./settings";

/** The build puts the compiler's facts here. */
declare const LANGUAGE_FACTS: Language[];
const LANGUAGES = LANGUAGE_FACTS;

export const LANGUAGE_IDS = LANGUAGES.map(({ id }) => id);

export function languageOf(document: TextDocument): Language | undefined {
  return LANGUAGES.find(({ id }) => id === document.languageId);
}

/** Whether it may read, so that a desk check needs input. */
export function mayRead(document: TextDocument): boolean {
  const inputs = languageOf(document)?.inputs ?? [];
  return inputs.some((keyword) => document.getText().includes(keyword));
}

export function isProgram(document: TextDocument): boolean {
  return LANGUAGE_IDS.includes(document.languageId);
}

/** The one that a menu names, or else the one being edited. Tells the user if there is none. */
export async function chosenDocument(named?: unknown): Promise<TextDocument | undefined> {
  // While a view has the focus no editor is active, but its source is still in sight.
  const inSight = window.visibleTextEditors.map(({ document }) => document).filter(isProgram);
  const edited = window.activeTextEditor?.document ?? (inSight.length === 1 ? inSight[0] : undefined);
  const document = named instanceof Uri ? await workspace.openTextDocument(named) : edited;
  if (document && isProgram(document)) return document;
  window.showInformationMessage(say("noProgram"));
  return undefined;
}

export function programOf(document: TextDocument): Program {
  return { ...settings(), path: document.uri.fsPath, language: document.languageId };
}

/** Saves it, and the others of its language, which it may include. Gives nothing if that fails. */
export async function savedProgram(document: TextDocument): Promise<Program | undefined> {
  const program = programOf(document);
  const uri = document.isUntitled ? await workspace.save(document.uri) : document.uri;
  if (!uri) return undefined;
  let unsaved = uri.scheme === "file" ? undefined : document;
  for (const other of editedFiles(program.language)) {
    if (!(await other.save())) unsaved = other;
  }
  if (!unsaved) return { ...program, path: uri.fsPath };
  window.showErrorMessage(say("notSaved", unsaved.fileName));
  return undefined;
}

export function unsavedTexts(document: TextDocument): Unsaved {
  const documents = editedFiles(document.languageId);
  // The compiler reads a saved file itself, since it tells encodings apart better than the editor.
  if (document.uri.scheme !== "file") documents.push(document);
  return Object.fromEntries(documents.map((each) => [each.uri.fsPath, each.getText()]));
}

function editedFiles(language: string): TextDocument[] {
  const isEdited = ({ isDirty, languageId, uri }: TextDocument): boolean =>
    isDirty && languageId === language && uri.scheme === "file";
  return workspace.textDocuments.filter(isEdited);
}
