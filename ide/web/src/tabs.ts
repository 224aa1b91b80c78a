// The open tabs, and keeping them across a reload.

import type { LSPClient } from "@codemirror/lsp-client";
import { ApiError, api, type Example } from "./api";
import { baseName, button, byId, debounced, make, notify, plainPath, unusedPath } from "./dom";
import { Drafts, type Stored } from "./drafts";
import { say } from "./labels";
import { includedPaths } from "./languages";
import { type Draft, PLAIN, Tab } from "./tab";

export class Tabs {
  readonly all: Tab[] = [];
  active: Tab | undefined;
  /** Called when the active tab, its cursor or its text changes. */
  onUpdate: (hasChanged: boolean) => void = () => {};
  onCloseRequest: (tab: Tab) => void = () => {};
  onRemove: (tab: Tab) => void = () => {};
  readonly drafts: Drafts;
  private readonly storeSoon = debounced(300, () => this.store());

  constructor(
    private readonly client: LSPClient,
    private readonly rootUri: string,
  ) {
    this.drafts = new Drafts(rootUri);
    addEventListener("pagehide", () => this.store());
    addEventListener(
      "beforeunload",
      (event) => this.all.some((tab) => tab.isDirty) && event.preventDefault(),
    );
    addEventListener("focus", () => this.followDisk());
    setInterval(() => document.hidden || this.followDisk(), 2000);
    // Going to a definition may lead to another file.
    client.workspace.displayFile = async (uri) => (await this.openUri(uri)).view;
  }

  find(path: string): Tab | undefined {
    return this.all.find((tab) => tab.draft.path === path);
  }

  async restore(): Promise<void> {
    await this.drafts.adopt((records) => this.take(records));
    await this.followDisk();
  }

  private take(records: Stored[]): boolean {
    for (const draft of records.flatMap(({ drafts }) => drafts)) {
      const twin = this.find(draft.path);
      if (twin && (twin.draft.text === draft.text || draft.text === draft.baseline)) continue;
      if (twin && !twin.isDirty) this.remove(twin);
      // Two pages changed one file, and both texts are kept.
      const path = unusedPath(draft.path, (candidate) => this.find(candidate) !== undefined);
      this.add(path === draft.path ? draft : { ...draft, path, stamp: null });
    }
    this.activate(this.find(records.at(-1)?.active ?? "") ?? this.all.at(-1));
    return this.store();
  }

  async openUri(uri: string): Promise<Tab> {
    const [root, file] = [decodeURIComponent(this.rootUri), decodeURIComponent(uri)];
    if (!file.startsWith(root)) throw new ApiError({ code: "outside" });
    return this.open(file.slice(root.length));
  }

  async open(written: string): Promise<Tab> {
    const path = plainPath(written);
    const file = this.find(path)?.draft ?? (await api.read(path));
    return this.find(path)
      ? this.show(path, "")
      : this.add({ ...file, path, baseline: file.text, language: null });
  }

  openNew(): void {
    let number = 1;
    while (this.find(`${say("untitled")}-${number}`)) number += 1;
    this.show(`${say("untitled")}-${number}`, "");
  }

  /** The files that an example includes open with it, since they are on no disk. */
  openExample(example: Example, all: Example[]): void {
    const included = all.filter((other) => includedPaths(example.text).includes(baseName(other.path)));
    for (const { path, text } of [...included, example])
      this.show(`${say("examples").toLowerCase()}/${path}`, text);
  }

  /** Activates the tab at `path`, first making it from `text` if there is none. */
  show(path: string, text: string): Tab {
    const tab =
      this.find(path) ?? this.add({ path, text, baseline: text, format: PLAIN, stamp: null, language: null });
    this.activate(tab);
    return tab;
  }

  private add(draft: Draft): Tab {
    const tab = new Tab(draft, this.client, this.rootUri, (hasChanged) =>
      hasChanged ? this.refresh() : this.onUpdate(false),
    );
    this.all.push(tab);
    byId("editors").append(tab.view.dom);
    this.activate(tab);
    return tab;
  }

  activate(tab: Tab | undefined): void {
    this.active = tab;
    for (const each of this.all) each.view.dom.toggleAttribute("data-hidden", each !== tab);
    this.refresh();
    byId("tabs").querySelector(".active")?.scrollIntoView({ inline: "nearest" });
    tab?.view.focus();
  }

  cycle(step: number): void {
    if (this.active) this.activate(this.all.at((this.all.indexOf(this.active) + step) % this.all.length));
  }

  remove(tab: Tab): void {
    const position = this.all.indexOf(tab);
    if (position < 0) return;
    this.all.splice(position, 1);
    tab.view.destroy();
    this.onRemove(tab);
    this.activate(tab === this.active ? (this.all[position] ?? this.all.at(-1)) : this.active);
  }

  refresh(): void {
    const heading = (tab: Tab): HTMLElement => {
      const name = button(baseName(tab.draft.path), () => this.activate(tab), "name");
      Object.assign(name, { role: "tab", title: tab.draft.path, ariaSelected: String(tab === this.active) });
      const mark = tab.isDirty ? [make("span", { className: "dirty", title: say("unsaved") }, "●")] : [];
      const close = Object.assign(
        button("×", () => this.onCloseRequest(tab), "close"),
        { ariaLabel: say("closeTab") },
      );
      return make("div", { className: tab === this.active ? "tab active" : "tab" }, name, ...mark, close);
    };
    byId("tabs").replaceChildren(...this.all.map(heading));
    byId("welcome").hidden = this.all.length > 0;
    this.storeSoon();
    this.onUpdate(true);
  }

  store(): boolean {
    const isKept = this.drafts.store({
      version: 1,
      drafts: this.all.map((tab) => tab.draft),
      active: this.active?.draft.path,
    });
    if (!isKept) notify(say("cannotKeepDrafts"));
    return isKept;
  }

  /** A tab without changes of its own follows its file; one with changes warns when it is saved. */
  async followDisk(): Promise<void> {
    for (const tab of this.all.filter(({ draft }) => draft.stamp !== null)) {
      const { path, stamp } = tab.draft;
      const file = await api
        .read(path)
        .catch((error: unknown) => (error instanceof ApiError ? error.code : "system"));
      if (tab.draft.stamp !== stamp || tab.draft.path !== path) continue;
      if (file === "missing") {
        Object.assign(tab.draft, { stamp: null, baseline: "" });
        notify(say("deleted", path));
        this.refresh();
      } else if (typeof file !== "string" && !tab.isDirty && file.stamp !== stamp) tab.reload(file);
    }
    // A file that is included, and not open, may have changed too.
    if (this.all.some(({ draft }) => includedPaths(draft.text).length > 0))
      this.client.notification("workspace/didChangeWatchedFiles", { changes: [] });
  }
}
