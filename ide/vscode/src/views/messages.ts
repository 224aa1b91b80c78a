// What a view's panel and its page say to each other.

import type { Emitted } from "../backend";

export const BUILT_IN_VIEWS = ["flowchart", "deskCheck", "tokens", "parse", "tree", "ast", "ir"] as const;
export const NATIVE_VIEWS = ["llvm", "cfg", "asm"] as const;
export const VIEWS = [...BUILT_IN_VIEWS, ...NATIVE_VIEWS];
export type View = (typeof VIEWS)[number];

export interface Choices {
  level: number;
  hidesChecks: boolean;
  input: string;
}

export type ToPage =
  | ({ type: "content"; file: string; mayRead: boolean; line: number } & Emitted)
  | { type: "cursor"; line: number };

export type FromPage = ({ type: "choices" } & Choices) | { type: "goTo"; line: number };
