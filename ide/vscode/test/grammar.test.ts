// What is generated for each language, against the compiler itself.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { LANGUAGES, startEngine } from "../tools/compiler";
import { filledIn } from "../tools/editing";
import { grammarOf } from "../tools/grammar";
import { openDocument, request } from "./engine";

await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm").buffer);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => null,
});
const core = await startEngine();
const { tokenTypes } = request(core, "initialize", { capabilities: {} }).capabilities.semanticTokensProvider
  .legend;

const NAME = /^(variable|entity)/;
const SCOPES: Record<string, RegExp> = {
  keyword: /^(keyword|constant\.language|support)/,
  type: /^storage/,
  function: NAME,
  parameter: NAME,
  variable: NAME,
  number: /^constant\.numeric/,
  string: /^string/,
  comment: /^comment/,
  operator: /^(keyword|$)/,
};
const EDGES: Record<string, string[]> = {
  unnoba: ['(* a { b } c *) main is { # } variable end_x1 is float = 1.5; write("{\\"#"); end.'],
  sbscript: [
    'Incluye a b.sbs # c\nDefine "c:\\"\n#* a\n b *# Principal() { Mostrar(“Si \\d”); Number Si2; }',
  ],
  guardedusb: ['|[ declare if2: array[0..1] print if2[0]||"// fi" // od\n]|'],
};

for (const language of LANGUAGES) {
  test(`the grammar of ${language.name} colours each token as the compiler reads it`, async () => {
    const grammar = await registry.addGrammar(grammarOf(language) as never);
    const folder = `../../examples/${language.id}`;
    const names = readdirSync(folder).filter((name) => name.endsWith(`.${language.extension}`));
    const texts = names.map((name) => readFileSync(`${folder}/${name}`, "utf8"));
    assert.ok(texts.length > 0);
    for (const text of [...texts, language.keywords.join("\n\n"), ...(EDGES[language.id] ?? [])]) {
      let state = textmate.INITIAL;
      const lines = text.split("\n").map((line) => {
        const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
        state = ruleStack;
        return tokens;
      });
      openDocument(core, "untitled:a", language.id, text);
      const { data } = request(core, "textDocument/semanticTokens/full", {
        textDocument: { uri: "untitled:a" },
      });
      let line = 0;
      let start = 0;
      for (let at = 0; at < data.length; at += 5) {
        line += data[at];
        start = (data[at] > 0 ? 0 : start) + data[at + 1];
        const last = start + data[at + 2] - 1;
        const scope = lines[line]?.find(({ endIndex }) => endIndex > last)?.scopes[1] ?? "";
        assert.match(
          scope,
          SCOPES[tokenTypes[data[at + 3]]] ?? /$./,
          `${text.split("\n")[line]} at ${start}`,
        );
      }
    }
  });

  test(`each snippet of ${language.name} fits somewhere in a program`, () => {
    const lines = language.starter.en.split("\n");
    const parses = (text: string): boolean => {
      const [published] = openDocument(core, "untitled:a", language.id, text);
      return published.params.diagnostics.every(({ code }: { code: string }) => !/^E0[01]/.test(code));
    };
    assert.ok(!parses(`${language.starter.en} ) (`));
    for (const snippet of language.snippets.map(filledIn)) {
      const inserted = lines.flatMap((_, at) => [0, 1].map((count) => lines.toSpliced(at, count, snippet)));
      assert.ok(
        [[snippet], ...inserted].some((program) => parses(program.join("\n"))),
        snippet,
      );
    }
  });
}
