// The album of drawings.

import { api, type Drawing } from "./api";
import { showImage } from "./dialogs";
import { byId, make } from "./dom";
import { say } from "./labels";

export async function refreshAlbum(): Promise<void> {
  const drawings = await api.drawings();
  const thumbnail = ({ name, address }: Drawing): HTMLElement =>
    make(
      "button",
      { type: "button", title: name, onclick: () => showImage(name, address) },
      make("img", { src: address, alt: "", loading: "lazy" }),
      make("span", {}, name),
    );
  byId("thumbnails").replaceChildren(...drawings.map(thumbnail));
  byId("album-count").textContent = drawings.length ? String(drawings.length) : "";
  byId("album-note").textContent = drawings.length ? "" : say("noImages");
}

export async function handOverAlbum(): Promise<void> {
  byId("album-note").textContent = await api.handOverDrawings();
}
