// The album of drawings.

import { address, api } from "./api";
import { showImage } from "./dialogs";
import { byId, make } from "./dom";
import { say } from "./labels";

export async function refreshAlbum(): Promise<void> {
  const names = await api.images();
  const thumbnail = (name: string): HTMLElement => {
    // A run can draw something new under an old name.
    const src = address("image", { path: name, at: String(Date.now()) });
    return make(
      "button",
      { type: "button", title: name, onclick: () => showImage(name, src) },
      make("img", { src, alt: "", loading: "lazy" }),
      make("span", {}, name),
    );
  };
  byId("thumbnails").replaceChildren(...names.map(thumbnail));
  byId("album-count").textContent = names.length ? String(names.length) : "";
  byId("album-note").textContent = names.length ? "" : say("noImages");
}

export async function openAlbumFolder(): Promise<void> {
  byId("album-note").textContent = await api.openImageFolder();
}
