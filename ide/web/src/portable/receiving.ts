// Opening the program that a link carries, in tabs of its own. It is neither run nor saved.

import { api } from "../api";
import type { App } from "../app";
import { byId, notify, unusedPath } from "../dom";
import { say } from "../labels";
import { LANGUAGES } from "../languages";
import { fromFragment } from "../link";

export async function receiveLink(app: App): Promise<void> {
  const fragment = location.hash;
  if (!fragment) return;
  // A reload must not open it again.
  history.replaceState(null, "", location.href.replace(/#.*/s, ""));
  const shared = fromFragment(fragment);
  if (!shared) return;
  const paths = [...(await api.files()), ...app.tabs.all.map(({ draft }) => draft.path)];
  const folder = unusedPath(say("shared"), (name) => paths.some((path) => path.startsWith(`${name}/`)));
  for (const [path, text] of shared.files.toReversed())
    app.tabs.show(`${folder}/${path}`, text.replace(/\r\n?/g, "\n"));
  const tab = app.tabs.active;
  if (tab && LANGUAGES.some(({ id }) => id === shared.language)) {
    tab.draft.language = shared.language;
    tab.reconnect();
  }
  const constants = Object.entries(shared.constants).map(([name, value]) => `${name}=${value}`);
  if (constants.length > 0) {
    byId<HTMLInputElement>("constants").value = constants.join(" ");
    byId("constants").dispatchEvent(new Event("input"));
  }
  notify(say("openedLink"));
}
