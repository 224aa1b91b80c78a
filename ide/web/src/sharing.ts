// Making a link to the program in a tab.

import { ApiError, api } from "./api";
import { buttons, show } from "./dialogs";
import { button, isPlainPath, make } from "./dom";
import { say } from "./labels";
import { includedFiles } from "./languages";
import { toFragment } from "./link";
import { recall, remember } from "./preferences";
import type { Tab } from "./tab";
import type { Tabs } from "./tabs";

export async function share(tabs: Tabs, tab: Tab, constants: Record<string, string>): Promise<void> {
  const { path, text, language } = tab.draft;
  const files = new Map([[path, text]]);
  // The loop also visits what it adds.
  for (const [includer, content] of files)
    for (const included of includedFiles(includer, content))
      if (!files.has(included)) files.set(included, await textOf(tabs, included));
  await offer(toFragment({ files: [...files], language, constants }));
}

async function textOf(tabs: Tabs, path: string): Promise<string> {
  const file = tabs.find(path)?.draft ?? (await api.read(path).catch(() => undefined));
  if (!file || !isPlainPath(path)) throw new ApiError({ code: "cannotShareInclude", detail: path });
  return file.text;
}

/** Only a page on the web knows an address that others can open. */
function knownAddress(): string {
  const isPublished = !api.hasLlvm && location.protocol.startsWith("http");
  return isPublished ? location.origin + location.pathname + location.search : (recall("page-address") ?? "");
}

function offer(fragment: string): Promise<null> {
  return show<null>("", (answer) => {
    const address = make("input", {
      value: knownAddress(),
      placeholder: "https://…/aula.html",
      spellcheck: false,
    });
    const link = make("input", { id: "link", readOnly: true });
    const copy = button(
      say("copy"),
      () => {
        link.select();
        // The newer clipboard is closed to pages that are not served securely.
        if (document.execCommand("copy")) copy.textContent = say("copied");
      },
      "primary",
    );
    const refresh = (): void => {
      const page = address.value.trim().replace(/#.*/s, "");
      copy.disabled = !/^(https?|file):\/\/\S+$/i.test(page);
      link.value = copy.disabled ? "" : page + fragment;
    };
    address.oninput = () => {
      remember("page-address", address.value);
      refresh();
    };
    refresh();
    return [
      make("h2", {}, say("share")),
      make("label", {}, say("pageAddress"), address),
      make("label", {}, say("linkHoldsProgram"), link),
      buttons(() => answer(null), copy),
    ];
  });
}
