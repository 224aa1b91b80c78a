// The server's routes.

import { type Label, say } from "./labels";
import type { Language } from "./languages";

export interface Format {
  encoding: "UTF-8" | "UTF-16LE" | "UTF-16BE" | "Windows-1252";
  hasMark: boolean;
  lineEnd: "LF" | "CRLF" | "CR";
}

export interface Example {
  path: string;
  text: string;
}

export interface Workspace {
  name: string;
  uri: string;
  firstFile: string | null;
  examples: Example[];
  languages: Language[];
}

export interface Program {
  path: string;
  tabs: Record<string, string>;
  language: string | null;
  constants: Record<string, string>;
  locale: string;
}

export interface Refusal {
  code: Label;
  detail?: string;
}

export class ApiError extends Error {
  readonly code: Label;

  constructor({ code, detail }: Refusal) {
    super(say(code, detail));
    this.code = code;
  }
}

const token = new URLSearchParams(location.search).get("token") ?? "";

export function address(route: string, parameters: Record<string, string> = {}): string {
  return `/api/${route}?${new URLSearchParams({ ...parameters, token })}`;
}

export function connect(route: string): WebSocket {
  return new WebSocket(`ws://${location.host}${address(route)}`);
}

async function request<T>(method: string, url: string, body?: unknown): Promise<T> {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) }).catch(() => null);
  const answer: unknown = await response?.json().catch(() => null);
  if (response?.ok) return answer as T;
  throw new ApiError(
    (answer as Refusal | null) ?? { code: response?.status === 403 ? "restarted" : "disconnected" },
  );
}

export const api = {
  workspace: (): Promise<Workspace> => request("GET", address("workspace")),
  files: (): Promise<string[]> => request("GET", address("files")),
  read: (path: string): Promise<{ text: string; format: Format; stamp: string }> =>
    request("GET", address("file", { path })),
  save: (file: {
    path: string;
    text: string;
    format: Format;
    stamp: string | null;
    overwrite: boolean;
    unprotect: boolean;
  }): Promise<string> => request("PUT", address("file"), file),
  emit: (
    program: Program,
    kind: string,
    level: number,
    hidesChecks: boolean,
  ): Promise<{ succeeded: boolean; text: string }> =>
    request("POST", address("emit"), { program, kind, level, hidesChecks }),
  images: (): Promise<string[]> => request("GET", address("images")),
  openImageFolder: (): Promise<string> => request("POST", address("images/open")),
};
