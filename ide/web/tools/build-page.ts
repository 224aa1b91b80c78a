// Usage: build-page ENGINE.wasm NOTICES PAGE.html
// Writes the whole IDE as one file: its markup, styles, script, examples and engine.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import type { Example } from "../src/api";

const LARGEST_PAGE = 3_000_000;
const EXAMPLES = "../../examples";

function bundle(entry: string, values: Record<string, unknown> = {}): string {
  const define = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  const options = { bundle: true, minify: true, target: "es2022", write: false } as const;
  return buildSync({ entryPoints: [entry], define, ...options }).outputFiles[0]?.text ?? "";
}

function examples(): Example[] {
  const paths = readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" }).sort();
  const programs = paths.filter((path) => /\/.*\./.test(path) && !/\.(in|out|exit)$/.test(path));
  return programs.map((path) => ({ path, text: readFileSync(`${EXAMPLES}/${path}`, "utf8") }));
}

function replace(html: string, place: RegExp, text: string): string {
  if (!place.test(html)) throw new Error(`index.html has no ${place}`);
  return html.replace(place, () => text);
}

const [enginePath = "", noticesPath = "", pagePath = ""] = process.argv.slice(2);
const worker = bundle("src/portable/worker.ts");
const script = bundle("src/portable/main.ts", { WORKER_SOURCE: worker, EXAMPLES: examples() })
  // In HTML these would change where the script ends.
  .replace(/<(?=!--|\/?script)/gi, "\\x3c");
const engine = gzipSync(readFileSync(enginePath), { level: 9 }).toString("base64");
const notices = readFileSync(noticesPath, "utf8").replace(/<(?=!--|\/?script)/gi, "< ");
// The browser itself then keeps the page from reaching the network, and from running any other script.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "form-action 'none'",
  "base-uri 'none'",
];
const head = `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
  <style>${bundle("src/style.css")}</style>`;
const tail = `<script type="application/json" id="exercise-data"></script>
<script type="application/gzip" id="engine">${engine}</script>
<script>${script}</script>
<script type="text/plain">${notices}</script>
</body>`;

const markup = readFileSync("src/index.html", "utf8");
const page = replace(replace(markup, /<link rel="stylesheet"[\s\S]*?<\/script>/, head), /<\/body>/, tail);
const size = Buffer.byteLength(page);
if (size > LARGEST_PAGE) throw new Error(`the page has ${size} bytes, and may have ${LARGEST_PAGE}`);
mkdirSync(dirname(pagePath), { recursive: true });
writeFileSync(pagePath, page);
console.log(`${pagePath}: ${size} bytes`);
