// The engine knows only paths of the POSIX kind. On Windows, `C:\a` is `/c:/a` to it, as in a URI,
// and `\\server\share` is `/unc:/server/share`.

import type { PathMapping } from "../backend";

const UNC = "/unc:/";

export function pathMapping(platform: string): PathMapping {
  if (platform === "win32") return { toServer: fromWindows, toSystem: toWindows };
  return { toServer: (path) => path, toSystem: (path) => path };
}

function fromWindows(path: string): string {
  const slashed = path.replaceAll("\\", "/");
  if (slashed.startsWith("//")) return UNC + slashed.slice(2);
  return slashed.replace(/^[a-z]:/i, (drive) => `/${drive.toLowerCase()}`);
}

function toWindows(path: string): string {
  // The engine joins `C:/a` to a folder as if it were relative, so the last drive is the one that counts.
  const whole = path.replace(/^.*\/(?=[a-z]:(\/|$))/i, "").replace(/^[a-z]:$/i, "$&/");
  return whole.replace(UNC, "//").replaceAll("/", "\\");
}

/** A file's URI, with the name of its server, if it has one, moved into the path. */
export function uriForServer(uri: string): string {
  return uri.replace(/^file:\/\/(?=[^/])/, `file://${UNC}`);
}

export function uriForEditor(uri: string): string {
  return uri.replace(/^file:\/\/\/unc(:|%3A)\//i, "file://");
}
