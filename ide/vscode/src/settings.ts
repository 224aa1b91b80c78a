// The user's settings.

import { env, workspace } from "vscode";
import { type Label, type Locale, translate } from "./labels";

export interface Settings {
  constants: Record<string, number>;
  /** The names in the setting that cannot be constants. */
  badConstants: string[];
  overflow: "trap" | "wrap";
  locale: Locale;
}

export function settings(): Settings {
  const all = workspace.getConfiguration("aula");
  const constants: [string, number][] = [];
  const badConstants: string[] = [];
  for (const [name, value] of Object.entries<number>(all.get("constants") ?? {})) {
    const isName = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name);
    if (isName && Number.isSafeInteger(value)) constants.push([name, value]);
    else badConstants.push(name);
  }
  const chosen = all.get<string>("locale");
  const tag = chosen === "en" || chosen === "es" ? chosen : env.language;
  return {
    constants: Object.fromEntries(constants),
    badConstants,
    overflow: all.get("overflow") === "wrap" ? "wrap" : "trap",
    locale: /^es\b/i.test(tag) ? "es" : "en",
  };
}

/** Only the user's own settings count, so that opening a folder never starts a program of its choice. */
export function chosenPath(): string {
  const path = workspace.getConfiguration("aula").inspect("path")?.globalValue;
  return typeof path === "string" ? path.trim() : "";
}

export function say(label: Label, detail: string | number = ""): string {
  return translate(label, settings().locale, detail);
}
