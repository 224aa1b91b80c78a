// Small helpers for the page. Strings always become text nodes, never markup.

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as T;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(text: string, onclick: () => void, className = ""): HTMLButtonElement {
  return make("button", { type: "button", onclick, className }, text);
}

/** Makes a strip's `data-choice` buttons exclusive, and returns a function that picks one. */
export function choices(strip: HTMLElement, onChoice: (choice: string) => void): (choice: string) => void {
  const buttons = [...strip.querySelectorAll<HTMLElement>("[data-choice]")];
  const choose = (choice: string): void => {
    for (const each of buttons) each.ariaSelected = String(each.dataset.choice === choice);
    onChoice(choice);
  };
  for (const each of buttons) each.onclick = () => choose(each.dataset.choice ?? "");
  return choose;
}

export function debounced(milliseconds: number, action: () => void): () => void {
  let timer = 0;
  return () => {
    window.clearTimeout(timer);
    timer = window.setTimeout(action, milliseconds);
  };
}

export function notify(message: string): void {
  byId("notice").textContent = message;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Without `.` and, where it can be undone, `..`. */
export function plainPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && (part !== "" || parts.length === 0)) parts.push(part);
  }
  return parts.join("/");
}

/** A message, with what it puts between backquotes as code. */
export function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, position) => (position % 2 ? make("code", {}, part) : part));
}

export function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
