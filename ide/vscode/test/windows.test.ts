// The engine behind the paths and URIs of Windows, over a pretended disk.

import assert from "node:assert/strict";
import { win32 } from "node:path";
import { test } from "node:test";
import { Relay } from "../src/debugging/relay";
import { diskOf, type FileSystem } from "../src/engine/disk";
import { pathMapping, uriForEditor, uriForServer } from "../src/engine/paths";
import { startEngine } from "../tools/compiler";
import { exchange, openDocument, request } from "./engine";

const paths = pathMapping("win32");
const MAIN =
  'Incluye ..\\LIB\\uno.sbs\nIncluye "D:\\dos.sbs"\nPrincipal() {\n  Mostrar("{0}", uno() + dos());\n}\n';

/** As on Windows, only whole paths with backslashes are found, in any letter case. */
async function engineIn(folder: string) {
  const files: Record<string, string> = {
    [`${folder}\\main.sbs`]: MAIN,
    [win32.resolve(folder, "..\\lib\\uno.sbs")]: "Number uno() {\n  Retorno 1;\n}\n",
    "D:\\dos.sbs": "Number dos() { Retorno 2; }\n",
  };
  const find = (path: string): string => {
    assert.doesNotMatch(path, /\//);
    const found = Object.keys(files).find(
      (each) => each.toLowerCase() === win32.normalize(path).toLowerCase(),
    );
    if (!found) throw { code: "ENOENT" };
    return found;
  };
  const system = {
    statSync: (path: string) => ({ isFile: () => true, size: find(path).length }),
    readFileSync: (path: string) => files[find(path)],
    realpathSync: { native: find },
  };
  const core = await startEngine(diskOf(system as unknown as FileSystem, paths));
  core.receive({ type: "files", root: paths.toServer(folder), texts: {}, now: "", hasDisk: true });
  return core;
}

const PLACES = [
  ["C:\\Mis años\\src", "file:///c%3A/Mis%20a%C3%B1os", "file:///c:/Mis%20a%C3%B1os"],
  ["\\\\server\\share\\src", "file://server/share", "file://server/share"],
] as const;

for (const [folder, fromEditor, toEditor] of PLACES) {
  test(`the language server follows includes from ${folder}`, async () => {
    const core = await engineIn(folder);
    request(core, "initialize", { capabilities: {} });
    const uri = uriForServer(`${fromEditor}/src/main.sbs`);
    const [published] = openDocument(core, uri, "sbscript", MAIN);
    assert.equal(uriForEditor(published.params.uri), `${fromEditor}/src/main.sbs`);
    assert.deepEqual(published.params.diagnostics, []);
    const definition = (line: number, character: number): string => {
      const found = request(core, "textDocument/definition", {
        textDocument: { uri },
        position: { line, character },
      });
      return uriForEditor(found.uri);
    };
    assert.equal(definition(0, 12), `${toEditor}/lib/uno.sbs`);
    assert.equal(definition(3, 26), "file:///d:/dos.sbs");

    // An open file is known by the editor's own spelling, and hides the disk's.
    const library = uriForServer(`${fromEditor}/lib/uno.sbs`);
    const news = openDocument(core, library, "sbscript", "Number one() { Retorno 1; }\n");
    assert.match(news.find(({ params }) => params.uri === uri).params.diagnostics[0].message, /`uno`/);
    assert.equal(definition(0, 2), `${fromEditor}/lib/uno.sbs`);
  });

  test(`the debugger stops in a file included from ${folder}`, async () => {
    const core = await engineIn(folder);
    let listener = (_: unknown): void => {};
    const listen = (given: typeof listener): void => {
      listener = given;
    };
    const write = async (message: object): Promise<void> => exchange(core, "dap", message).forEach(listener);
    const connection = { reader: { listen, onClose() {} }, writer: { write } };
    const screen = { print() {}, replace() {}, remark() {}, focus() {}, end() {} };
    let last = "";
    const relay = new Relay(connection as never, paths, "en", screen, (message) => {
      last = JSON.stringify(message);
    });
    const send = (command: string, given: object) => {
      relay.fromEditor({ seq: 1, type: "request", command, arguments: given });
      return JSON.parse(last).body;
    };
    const library = win32.resolve(folder, "..\\lib\\uno.sbs");
    send("initialize", {});
    send("launch", { program: "main.sbs" });
    assert.ok(
      send("setBreakpoints", { source: { path: library }, breakpoints: [{ line: 2 }] }).breakpoints[0]
        .verified,
    );
    assert.equal(send("configurationDone", {}).reason, "breakpoint");
    const frames = send("stackTrace", {}).stackFrames;
    assert.equal(frames[0].source.path.toLowerCase(), library.toLowerCase());
    assert.equal(frames[1].source.path.toLowerCase(), `${folder}\\main.sbs`.toLowerCase());
  });
}
