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

/** Whether a path can only lead down into a folder, on any system. */
export function isPlainPath(path: string): boolean {
  const isName = (part: string): boolean => !["", ".", ".."].includes(part) && !/[\p{Cc}\\]/u.test(part);
  return path.length <= 1024 && path.split("/").every(isName);
}

/** The path itself if it is free, or else the first free one with a number. */
export function unusedPath(path: string, isTaken: (path: string) => boolean): string {
  let candidate = path;
  for (let number = 2; isTaken(candidate); number += 1)
    candidate = path.replace(/(\.[^./]*)?$/, (extension) => ` (${number})${extension}`);
  return candidate;
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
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

export function arrowhead(id: string): SVGElement {
  const size = { viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8 };
  const marker = { id, ...size, markerUnits: "userSpaceOnUse", orient: "auto" };
  return shape("marker", marker, shape("path", { d: "M0 0L8 4L0 8z" }));
}
