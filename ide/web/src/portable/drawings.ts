// The album, which the page keeps in memory.

import { strToU8, zipSync } from "fflate";
import type { Drawing } from "../api";
import { download } from "../dom";
import { locale, say } from "../labels";

export class Drawings {
  private readonly pictures = new Map<string, string>();

  /** Returns what takes one run's drawings. Its numbered ones replace those of the run before. */
  collector(): (name: string, svg: string) => void {
    const isNumbered = (name: string): boolean => /^EXP_\d+\.svg$/.test(name);
    let hasMadeRoom = false;
    return (name, svg) => {
      if (isNumbered(name) && !hasMadeRoom) {
        for (const earlier of [...this.pictures.keys()].filter(isNumbered)) this.pictures.delete(earlier);
        hasMadeRoom = true;
      }
      this.pictures.set(name, svg);
    };
  }

  list(): Drawing[] {
    const all = [...this.pictures].map(([name, svg]) => ({
      name,
      address: `data:image/svg+xml,${encodeURIComponent(svg)}`,
    }));
    return all.sort((a, b) => a.name.localeCompare(b.name, locale, { numeric: true }));
  }

  handOver(): string {
    if (this.pictures.size === 0) return say("noImages");
    const entries = [...this.pictures].map(([name, svg]) => [name, strToU8(svg)]);
    download("imagenes.zip", new Blob([zipSync(Object.fromEntries(entries))]));
    return say("albumIsPassing");
  }
}
