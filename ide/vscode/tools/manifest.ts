// The extension's package.json. `%label%` stands for a text of `src/labels.ts`.

import type { Language } from "../../web/src/languages";
import type { Label } from "../src/labels";
import { VIEWS } from "../src/views/messages";

function text(label: Label): string {
  return `%${label}%`;
}

export function manifestOf(languages: Language[], version: string): object {
  const ids = languages.map(({ id }) => id);
  const defaults = {
    "editor.tabSize": 2,
    "editor.insertSpaces": true,
    "editor.formatOnType": true,
    "files.autoGuessEncoding": true,
  };
  return {
    name: "aula",
    displayName: "Aula",
    description: text("description"),
    publisher: "aula",
    version,
    engines: { vscode: "^1.91.0" },
    categories: ["Programming Languages", "Debuggers", "Education"],
    main: "out/extension.js",
    files: ["out", "languages", "package.nls*.json", "ThirdPartyNotices.txt"],
    extensionKind: ["workspace"],
    activationEvents: ["onDebugResolve:aula"],
    // A workspace chooses no program, and nothing of it runs until the user asks.
    capabilities: { untrustedWorkspaces: { supported: true }, virtualWorkspaces: false },
    contributes: {
      languages: languages.map(({ id, name, extension }) => ({
        id,
        aliases: [name],
        extensions: [`.${extension}`],
        configuration: `languages/${id}.configuration.json`,
      })),
      grammars: ids.map((id) => ({
        language: id,
        scopeName: `source.${id}`,
        path: `languages/${id}.grammar.json`,
      })),
      snippets: ids.map((id) => ({ language: id, path: `languages/${id}.snippets.json` })),
      configurationDefaults: Object.fromEntries(ids.map((id) => [`[${id}]`, defaults])),
      configuration: { title: "Aula", properties: SETTINGS },
      breakpoints: ids.map((language) => ({ language })),
      debuggers: [
        { type: "aula", label: "Aula", languages: ids, configurationAttributes: { launch: LAUNCH } },
      ],
      ...commandsFor(ids),
    },
  };
}

function commandsFor(ids: string[]): object {
  const command = (label: Label, icon?: string): object => ({
    command: `aula.${label}`,
    title: text(label),
    category: "Aula",
    icon,
  });
  const when = `resourceLangId =~ /^(${ids.join("|")})$/`;
  const item = (name: string, group: string): object => ({ command: `aula.${name}`, when, group });
  const commands = [command("run", "$(play)"), command("debug", "$(debug-alt)"), command("build")];
  return {
    commands: [...commands, ...VIEWS.map((view) => command(view))],
    submenus: [{ id: "aula.show", label: text("show"), icon: "$(open-preview)" }],
    menus: {
      "editor/title/run": [
        item("run", "navigation@1"),
        item("debug", "navigation@2"),
        item("build", "build"),
      ],
      "editor/title": [{ submenu: "aula.show", when, group: "navigation" }],
      "aula.show": VIEWS.map((view, position) => item(view, `views@${position}`)),
    },
  };
}

function choice(values: Label[], description: Label): object {
  const enumDescriptions = values.map(text);
  return {
    type: "string",
    enum: values,
    enumDescriptions,
    default: values[0],
    description: text(description),
  };
}

const SETTINGS = {
  "aula.path": { type: "string", default: "", scope: "machine", markdownDescription: text("pathSetting") },
  "aula.constants": {
    type: "object",
    default: {},
    additionalProperties: { type: "integer" },
    markdownDescription: text("constantsSetting"),
  },
  "aula.overflow": choice(["trap", "wrap"], "overflowSetting"),
  "aula.locale": choice(["auto", "en", "es"], "localeSetting"),
};

const LAUNCH = {
  properties: {
    program: { type: "string", description: text("programAttribute") },
    stopOnEntry: { type: "boolean", description: text("stopOnEntryAttribute") },
    stopAtEnd: { type: "boolean", description: text("stopAtEndAttribute") },
    input: { type: "string", description: text("inputAttribute") },
    inputFile: { type: "string", description: text("inputFileAttribute") },
    constants: SETTINGS["aula.constants"],
    overflow: SETTINGS["aula.overflow"],
  },
};
