// Connecting buttons and keys to commands.

import { byId } from "./dom";

/** A button's id, its keys, and its action. */
export type Command = [string | null, string[], () => unknown];

export function bind(commands: Command[]): void {
  for (const [id, keys, onclick] of commands) {
    if (id)
      Object.assign(byId(id), { onclick, title: [byId(id).ariaLabel, ...keys].filter(Boolean).join(", ") });
  }
  const onKey = (event: KeyboardEvent): void => {
    const held = [
      (event.ctrlKey || event.metaKey) && "Ctrl",
      event.altKey && "Alt",
      event.shiftKey && "Shift",
    ];
    const pressed = [...held, event.key.length === 1 ? event.key.toUpperCase() : event.key]
      .filter(Boolean)
      .join("+");
    const command = commands.find(([, keys]) => keys.includes(pressed));
    // Windows sends AltGr as Ctrl+Alt, and the editor would take some of its signs for shortcuts.
    const isAltGraph = event.ctrlKey && event.altKey && /^[^\w\s]$/u.test(event.key);
    if (!command && !isAltGraph) return;
    event.preventDefault();
    event.stopPropagation();
    if (isAltGraph) document.execCommand("insertText", false, event.key);
    else if (!document.querySelector("dialog")) command?.[2]();
  };
  addEventListener("keydown", onKey, { capture: true });
}
