// Questions for the user. Each resolves to null if it is cancelled.

import { button, make } from "./dom";
import { type Label, say } from "./labels";

export function show<T>(
  className: string,
  content: (answer: (value: T | null) => void) => Node[],
): Promise<T | null> {
  return new Promise((resolve) => {
    const dialog = make("dialog", { className });
    const answer = (value: T | null): void => {
      dialog.close();
      dialog.remove();
      resolve(value);
    };
    dialog.oncancel = () => answer(null);
    dialog.append(...content(answer));
    document.body.append(dialog);
    dialog.showModal();
  });
}

export function buttons(cancel: () => void, ...others: HTMLElement[]): HTMLElement {
  return make(
    "div",
    { className: "buttons" },
    button(say(others.length ? "cancel" : "close"), cancel),
    ...others,
  );
}

/** With no options, only tells. */
export function ask<T extends Label>(message: string, ...options: T[]): Promise<T | null> {
  return show<T>("", (answer) => [
    make("p", {}, message),
    buttons(
      () => answer(null),
      ...options.map((option) =>
        button(say(option), () => answer(option), option === options.at(-1) ? "primary" : ""),
      ),
    ),
  ]);
}

export function askPath(suggestion: string): Promise<string | null> {
  return show<string>("", (answer) => {
    const input = make("input", { value: suggestion, required: true, spellcheck: false });
    const form = make(
      "form",
      {},
      make("label", {}, say("pathInFolder"), input),
      buttons(() => answer(null), make("button", { className: "primary" }, say("save"))),
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      answer(input.value.trim() || null);
    };
    queueMicrotask(() => input.select());
    return [make("h2", {}, say("saveAs")), form];
  });
}

export function pick(title: Label, paths: string[]): Promise<string | null> {
  const MOST_SHOWN = 200;
  return show<string>("", (answer) => {
    const input = make("input", { placeholder: say("filter"), spellcheck: false });
    const list = make("div", { className: "picker" });
    const matches = (): string[] =>
      paths.filter((path) => path.toLowerCase().includes(input.value.toLowerCase()));
    let chosen = 0;
    const refresh = (): void => {
      const entries = matches()
        .slice(0, MOST_SHOWN)
        .map((path) => button(path, () => answer(path), "entry"));
      chosen = Math.max(0, Math.min(chosen, entries.length - 1));
      list.replaceChildren(...entries);
      entries[chosen]?.classList.add("chosen");
      entries[chosen]?.scrollIntoView({ block: "nearest" });
    };
    input.oninput = () => {
      chosen = 0;
      refresh();
    };
    input.onkeydown = (event) => {
      if (!["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
      event.preventDefault();
      // A name that is not listed may still be a file, with an extension of its own.
      if (event.key === "Enter") return answer(matches()[chosen] ?? (input.value || null));
      chosen += event.key === "ArrowDown" ? 1 : -1;
      refresh();
    };
    refresh();
    return [make("h2", {}, say(title)), input, list, buttons(() => answer(null))];
  });
}

export function showImage(name: string, source: string): Promise<null> {
  return show<null>("picture", (answer) => [
    make("h2", {}, name),
    make("div", {}, make("img", { src: source, alt: name })),
    buttons(() => answer(null)),
  ]);
}
