// The short programs that an empty tab offers, one for each language.

import { button, byId } from "./dom";
import { locale } from "./labels";
import { LANGUAGES, type Language } from "./languages";
import type { Tab } from "./tab";
import type { Tabs } from "./tabs";

export function listStarters(tabs: Tabs): void {
  const begin = ({ id, starter }: Language): void => {
    const tab = tabs.active;
    if (!tab) return;
    tab.draft.language = id;
    tab.reconnect();
    tab.view.dispatch({ changes: { from: 0, insert: starter[locale] } });
    tab.view.focus();
  };
  byId("starters").append(...LANGUAGES.map((language) => button(language.name, () => begin(language))));
}

export function offerStarters(tab: Tab | undefined): void {
  byId("starters").hidden = !(tab?.draft.text === "" && tab.draft.stamp === null);
}
