// The built engine, for the tools and the tests.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Language } from "../../web/src/languages";
import { Core, type Disk } from "../../web/src/portable/core";

export const TARGET = resolve(process.env.AULA_TARGET ?? "../../target");
export const ENGINE = `${TARGET}/wasm/wasm32-unknown-unknown/page/aula_engine.wasm`;
export const VERSION = /^version = "(.*)"/m.exec(readFileSync("../../Cargo.toml", "utf8"))?.[1] ?? "";
export const PACKAGE = `${TARGET}/dist/aula-${VERSION}.vsix`;

const module = await WebAssembly.compile(readFileSync(ENGINE));

export function startEngine(disk?: Disk): Promise<Core> {
  return Core.of(module, disk);
}

const [facts] = (await startEngine()).receive({ type: "languages" });
if (facts?.type !== "relayed") throw new Error("the engine named no language");
export const LANGUAGES: Language[] = JSON.parse(facts.message);
