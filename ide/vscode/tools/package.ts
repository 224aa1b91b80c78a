// Usage: package NOTICES
// Writes the .vsix. All that is in it is generated, in a folder of its own.

import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { LABELS, type Label, type Locale, translate } from "../src/labels";
import { ENGINE, LANGUAGES, PACKAGE, TARGET, VERSION } from "./compiler";
import { configurationOf, snippetsOf } from "./editing";
import { grammarOf } from "./grammar";
import { manifestOf } from "./manifest";

const folder = `${TARGET}/vscode`;

function write(name: string, content: object): void {
  writeFileSync(`${folder}/${name}`, `${JSON.stringify(content, null, 2)}\n`);
}

function textsIn(locale: Locale): object {
  return Object.fromEntries(Object.keys(LABELS).map((label) => [label, translate(label as Label, locale)]));
}

rmSync(folder, { recursive: true, force: true });
for (const made of [`${folder}/languages`, dirname(PACKAGE)]) mkdirSync(made, { recursive: true });

const bundling = { bundle: true, minify: true, outdir: `${folder}/out`, entryNames: "[name]" };
buildSync({
  ...bundling,
  entryPoints: ["src/extension.ts", "src/engine/worker.ts"],
  platform: "node",
  target: "node20",
  external: ["vscode"],
  define: { LANGUAGE_FACTS: JSON.stringify(LANGUAGES) },
});
buildSync({ ...bundling, entryPoints: ["src/views/page.ts", "src/views/page.css"], target: "es2022" });
copyFileSync(ENGINE, `${folder}/out/engine.wasm`);
copyFileSync("README.md", `${folder}/README.md`);
copyFileSync(process.argv[2] ?? "", `${folder}/ThirdPartyNotices.txt`);

write("package.json", manifestOf(LANGUAGES, VERSION));
write("package.nls.json", textsIn("en"));
write("package.nls.es.json", textsIn("es"));
for (const language of LANGUAGES) {
  write(`languages/${language.id}.grammar.json`, grammarOf(language));
  write(`languages/${language.id}.configuration.json`, configurationOf(language));
  write(`languages/${language.id}.snippets.json`, snippetsOf(language));
}

// The project has no licence yet, and no public repository.
const omissions = { skipLicense: true, allowMissingRepository: true, dependencies: false };
await createVSIX({ cwd: folder, packagePath: PACKAGE, ...omissions });
