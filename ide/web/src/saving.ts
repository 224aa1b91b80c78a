// Saving and closing, with the questions that keep work from being lost.

import { ApiError, api } from "./api";
import { ask, askPath } from "./dialogs";
import { baseName, notify, plainPath } from "./dom";
import { say } from "./labels";
import type { Tab } from "./tab";
import type { Tabs } from "./tabs";

/** Each of these resolves to whether the tab was saved. */
export function save(tabs: Tabs, tab: Tab): Promise<boolean> {
  return tab.draft.stamp === null ? saveAs(tabs, tab) : write(tabs, tab, tab.draft.path);
}

export async function saveAs(tabs: Tabs, tab: Tab): Promise<boolean> {
  await tab.detect();
  const isExample =
    tab.draft.stamp === null && tab.draft.path.startsWith(`${say("examples").toLowerCase()}/`);
  const written = await askPath(tab.withExtension(isExample ? baseName(tab.draft.path) : tab.draft.path));
  if (written === null) return false;
  const path = tab.withExtension(plainPath(written));
  const other = tabs.find(path);
  if (other && other !== tab && other.isDirty) {
    await ask(say("isOpenElsewhere", path));
    return false;
  }
  return write(tabs, tab, path);
}

async function write(
  tabs: Tabs,
  tab: Tab,
  path: string,
  overwrite = false,
  unprotect = false,
): Promise<boolean> {
  const { text, format } = tab.draft;
  const isRenamed = path !== tab.draft.path;
  try {
    const stamp = await api.save({
      path,
      text,
      format,
      stamp: isRenamed ? null : tab.draft.stamp,
      overwrite,
      unprotect,
    });
    const replaced = isRenamed ? tabs.find(path) : undefined;
    if (replaced) tabs.remove(replaced);
    Object.assign(tab.draft, { path, stamp, baseline: text });
  } catch (error) {
    if (error instanceof ApiError && (error.code === "changed" || error.code === "exists")) {
      const answer = await ask(error.message, "saveAs", "overwrite");
      return answer === "saveAs"
        ? saveAs(tabs, tab)
        : answer === "overwrite" && write(tabs, tab, path, true, unprotect);
    }
    if (error instanceof ApiError && error.code === "readOnly") {
      const answer = await ask(error.message, "overwrite", "saveAs");
      return answer === "saveAs"
        ? saveAs(tabs, tab)
        : answer === "overwrite" && write(tabs, tab, path, overwrite, true);
    }
    if (!(error instanceof ApiError) || error.code !== "unencodable") throw error;
    if (!(await ask(error.message, "saveAsUtf8"))) return false;
    tab.draft.format = { ...format, encoding: "UTF-8" };
    return write(tabs, tab, path, overwrite, unprotect);
  }
  if (isRenamed) tab.reconnect();
  tabs.refresh();
  notify(say("saved", path));
  return true;
}

export async function close(tabs: Tabs, tab: Tab): Promise<void> {
  await tabs.followDisk();
  const answer = tab.isDirty
    ? await ask(say("askToSave", baseName(tab.draft.path)), "discard", "save")
    : "discard";
  if (answer === "discard" || (answer === "save" && (await save(tabs, tab)))) tabs.remove(tab);
}
