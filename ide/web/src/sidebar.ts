// The lists of files and of examples.

import { api, type Example } from "./api";
import { baseName, button, byId, make } from "./dom";
import { say } from "./labels";
import { LANGUAGES, type Language } from "./languages";

let listed: string | undefined;

export async function listFiles(open: (path: string) => void): Promise<void> {
  const paths = await api.files();
  // Drawing the same list again would take the focus from it.
  if (listed === paths.join("\n")) return;
  listed = paths.join("\n");
  const entries = paths.map((path) =>
    Object.assign(
      button(path, () => open(path), "entry"),
      { title: path },
    ),
  );
  byId("files").replaceChildren(...(entries.length ? entries : [make("p", {}, say("noFiles"))]));
}

export function watchFiles(open: (path: string) => void): void {
  // If the back end has gone, the status bar says so.
  const refresh = (): Promise<void> => listFiles(open).catch(() => {});
  const poll = async (): Promise<void> => {
    const began = performance.now();
    if (!document.hidden) await refresh();
    // A folder that is slow to list is listed less often.
    setTimeout(poll, Math.max(2000, 20 * (performance.now() - began)));
  };
  addEventListener("focus", refresh);
  setTimeout(poll, 2000);
}

export function listExamples(examples: Example[], open: (example: Example) => void): void {
  const group = ({ id, name }: Language): HTMLElement => {
    const own = examples.filter(({ path }) => path.startsWith(`${id}/`));
    return make(
      "details",
      { open: true },
      make("summary", {}, name),
      ...own.map((example) => button(baseName(example.path), () => open(example), "entry")),
    );
  };
  byId("examples").replaceChildren(...LANGUAGES.map(group));
}
