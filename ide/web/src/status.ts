// The status bar: the cursor, the file's format, its language, and the constants of `-D`.

import type { LanguageClient } from "./client";
import { byId, make, notify } from "./dom";
import { say } from "./labels";
import { LANGUAGES } from "./languages";
import type { Tabs } from "./tabs";

export class StatusBar {
  constants: Record<string, string> = {};
  private readonly language = byId<HTMLSelectElement>("language");

  constructor(
    private readonly tabs: Tabs,
    client: LanguageClient,
  ) {
    this.language.append(
      make("option", { value: "" }, say("automatic")),
      ...LANGUAGES.map(({ id, name }) => make("option", { value: id }, name)),
    );
    this.language.onchange = () => {
      if (!tabs.active) return;
      tabs.active.draft.language = this.language.value || null;
      tabs.active.reconnect();
      tabs.refresh();
    };
    const field = byId<HTMLInputElement>("constants");
    field.oninput = () => {
      const definitions = field.value
        .split(/[\s,]+/)
        .filter(Boolean)
        .map((word) => /^([\p{L}_][\p{L}\d_]*)=(-?\d{1,18})$/u.exec(word));
      const valid = definitions.flatMap((found) => (found ? [[found[1], found[2]]] : []));
      notify(valid.length < definitions.length ? say("badConstants") : "");
      this.constants = Object.fromEntries(valid);
      const constants = Object.fromEntries(valid.map(([name, value]) => [name, Number(value)]));
      client.configure({ constants });
      tabs.refresh();
    };
  }

  refresh(): void {
    const tab = this.tabs.active;
    const { line, column } = tab?.cursor ?? {};
    this.language.hidden = !tab;
    this.language.value = tab?.language?.id ?? "";
    byId("constants").hidden = !tab || tab.language?.takesConstants === false;
    byId("format").textContent = tab ? `${tab.draft.format.encoding} · ${tab.draft.format.lineEnd}` : "";
    byId("position").textContent = tab
      ? `${say("line")} ${line}, ${say("column").toLowerCase()} ${column}`
      : "";
  }
}
