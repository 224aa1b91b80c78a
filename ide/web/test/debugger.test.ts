// `aula dap`, through the protocol's own client.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as always, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { AULA } from "../tools/setting";

const thread = { threadId: 1 };
// The page has no part in these.
const test = (process.env.BACKEND ?? "installed") === "installed" ? always : always.skip;

async function debug(context: TestContext, name: string, text: string, options = {}, lines: number[] = []) {
  const folder = mkdtempSync(join(tmpdir(), "aula-test-"));
  const program = join(folder, name);
  writeFileSync(program, text);
  const client = new DebugClient(AULA, "dap", "aula", {
    env: { LC_ALL: "C" },
  });
  client.defaultTimeout = 240_000;
  await client.start();
  context.after(() => client.stop().then(() => rmSync(folder, { recursive: true })));
  let output = "";
  client.on("output", ({ body }) => {
    if (body.category === "stdout") output += body.output;
  });
  client.on("outputTakenBack", ({ body }) => {
    output = output.slice(0, body.stdout);
  });
  const frames = async () => (await client.stackTraceRequest(thread)).body.stackFrames;
  /** Sends a request, and gives the reason and the line of the stop that follows. */
  const move = async (command: string, values = {}): Promise<string> => {
    const [stopped] = await Promise.all([
      client.waitForEvent("stopped"),
      client.send(command, { ...thread, ...values }),
    ]);
    return `${stopped.body.reason} ${(await frames())[0]?.line}`;
  };
  const open = async (variablesReference: number, range = {}) =>
    (await client.variablesRequest({ variablesReference, ...range })).body.variables;
  const variables = async (depth = 0) => {
    const { scopes } = (await client.scopesRequest({ frameId: (await frames())[depth]?.id ?? 0 })).body;
    return (await Promise.all(scopes.map((scope) => open(scope.variablesReference)))).flat();
  };
  const shown = async (depth = 0) =>
    (await variables(depth)).map(({ name, type, value }) => `${name}: ${type} = ${value}`);
  await Promise.all([client.waitForEvent("initialized"), client.launch({ program, ...options })]);
  await client.setBreakpointsRequest({
    source: { path: program },
    breakpoints: lines.map((line) => ({ line })),
  });
  return {
    client,
    first: await move("configurationDone"),
    move,
    frames,
    open,
    variables,
    shown,
    output: () => output,
  };
}

test("UNNOBA: over, into, out and back", async (t) => {
  const text =
    "variable g is float = 1.5;\nfunction twice(n is integer) return integer\n  return 2 * n;\nmain is\n  writeln(twice(1));\n  writeln(twice(2));\n  g = 0;\nend.";
  const { first, move, shown, frames, output } = await debug(t, "p.unb", text, { stopOnEntry: true });
  assert.deepEqual(
    [first, await move("next"), await move("next"), await move("stepIn")],
    ["entry 1", "step 5", "step 6", "step 3"],
  );
  assert.deepEqual(
    [await shown(), (await frames()).map(({ line }) => line)],
    [
      ["n: integer = 2", "g: float = 1.5"],
      [3, 6],
    ],
  );
  assert.deepEqual([await move("stepOut"), output()], ["step 7", "2\n4\n"]);
  assert.deepEqual([await move("stepBack"), output()], ["step 6", "2\n"]);
  assert.deepEqual([await move("reverseContinue"), output()], ["entry 1", ""]);
});

test("GuardedUSB: unset values, bounds, pages, and an error with everything in view", async (t) => {
  const { client, first, shown, variables, open } = await debug(
    t,
    "p.gusb",
    "|[ declare A: array[-5..999994]; b: bool\n  A := A(-4 : 9);\n  println b\n]|",
  );
  assert.deepEqual([first, (await shown())[1]], ["exception 3", "b: bool = unset"]);
  const [array] = await variables();
  const page = await open(array?.variablesReference ?? 0, { filter: "indexed", start: 1, count: 2 });
  assert.deepEqual(
    [array?.indexedVariables, ...page.map(({ name, value }) => name + value)],
    [1_000_000, "[-4]9", "[-3]unset"],
  );
  const [exited] = await Promise.all([client.waitForEvent("exited"), client.continueRequest(thread)]);
  assert.equal(exited.body.exitCode, 3);
});

test("Frabit: records and pointers open, and a pointer says what it points at", async (t) => {
  const text =
    "void f(*int p) {\n  print(*p);\n}\nint main() {\n  <bool, [int, 3]> r; r.1[2] = 8;\n  f(&r.1[2]);\n  return 0;\n}";
  const { first, shown, variables, open, frames } = await debug(t, "p.frb", text, {}, [1]);
  assert.deepEqual(
    [first, await shown(), (await frames()).length],
    ["breakpoint 2", ["p: *int = → r.1[2] (main)"], 2],
  );
  const parts = async (depth: number) =>
    (await open((await variables(depth))[0]?.variablesReference ?? 0)).map(
      ({ name, value }) => `${name}=${value}`,
    );
  assert.deepEqual(
    [await parts(0), await parts(1)],
    [
      ["[-2]=0", "[-1]=0", "[0]=8"],
      [".0=false", ".1=[0, 0, 8]"],
    ],
  );
});

test("EDA: input is asked for once, however often its line runs", async (t) => {
  const { first, move, shown } = await debug(t, "p.eda", "string s := Read()\nPrint(s)\n", {}, [2]);
  assert.deepEqual(
    [first, await move("evaluate", { expression: "año", context: "repl" })],
    ["input 1", "breakpoint 2"],
  );
  assert.deepEqual(
    [await move("stepBack"), await move("next"), await shown()],
    ["step 1", "breakpoint 2", ['s: string = "año"']],
  );
});

test("SBScript: a loop stops at its breakpoint in both directions, and an endless one can be paused", async (t) => {
  const text =
    'Principal() {\n  Para (Number i = 0; i < 3; ++) {\n    Mostrar("{0}", i);\n  }\n  Mientras (true) { }\n}';
  const { client, move, shown } = await debug(t, "p.sbs", text, {}, [3]);
  for (const command of ["continue", "continue", "reverseContinue"])
    assert.equal(await move(command), "breakpoint 3");
  assert.deepEqual(await shown(), ["i: Number = 1"]);
  for (const command of ["continue", "next", "next"]) await move(command);
  await client.continueRequest(thread);
  assert.equal(await move("pause"), "pause 5");
});

test("conditions choose a turn of a loop, and evaluate takes elements, targets and fields", async (t) => {
  const text =
    "int main() {\n  [int, 5] a; <int, bool> r; int i; *int p = &a[3];\n  while (i < 5) {\n    a[i] = i * i;\n    r.0 = -i; i = i + 1;\n  }\n  return 0;\n}";
  const { client, move, frames } = await debug(t, "p.frb", text, { stopOnEntry: true });
  const [frame] = await frames();
  await client.setBreakpointsRequest({
    source: frame?.source ?? {},
    breakpoints: [{ line: 4, condition: "i == 4 and a[2] > 3" }],
  });
  assert.equal(await move("continue"), "breakpoint 4");
  const frameId = (await frames())[0]?.id;
  const value = async (expression: string) =>
    (await client.evaluateRequest({ expression, frameId })).body.result;
  assert.deepEqual([await value("a[3]"), await value("*p"), await value("r.0")], ["9", "9", "-3"]);
  await assert.rejects(value("a[5]"));
});

test("next by instruction stays out of calls, and a loop's variable is in view at its header", async (t) => {
  const text =
    'Void f() {\n  Mostrar("f");\n}\nPrincipal() {\n  Para (Number i = 7; i < 9; ++) {\n    f();\n  }\n}';
  const { move, shown } = await debug(t, "p.sbs", text, {}, [6]);
  assert.equal(await move("next", { granularity: "instruction" }), "step 5");
  assert.deepEqual(await shown(), ["i: Number = 7"]);
});

test("a long list of variables is never cut in silence", async (t) => {
  const { variables, open } = await debug(t, "p.frb", "int main() {\n[int, 30000] a;\nreturn 0;\n}", {}, [3]);
  const parts = await open((await variables())[0]?.variablesReference ?? 0);
  const rest = parts.at(-1);
  assert.deepEqual([parts.length, rest?.indexedVariables], [10_001, 20_000]);
  assert.equal((await open(rest?.variablesReference ?? 0))[0]?.name, "[10000]");
});

async function launch(context: TestContext, text: string, dialect: object, options: object) {
  const folder = mkdtempSync(join(tmpdir(), "aula test-"));
  const path = join(folder, "p.eda");
  writeFileSync(path, text);
  const client = new DebugClient(AULA, "dap", "aula", { env: { LC_ALL: "C" } });
  await client.start();
  context.after(() => client.stop().then(() => rmSync(folder, { recursive: true })));
  await client.initializeRequest({ adapterID: "aula", ...dialect });
  await client.send("launch", { program: path, ...options });
  return { client, path };
}

test("lines, columns and paths are as the client asks", async (t) => {
  const dialect = { linesStartAt1: false, columnsStartAt1: false, pathFormat: "uri" };
  const { client, path } = await launch(t, "Print(1)\n  Print(2)\n", dialect, {});
  const uri = pathToFileURL(path).href;
  await client.setBreakpointsRequest({ source: { path: uri }, breakpoints: [{ line: 1 }] });
  await Promise.all([client.waitForEvent("stopped"), client.configurationDoneRequest()]);
  const [frame] = (await client.stackTraceRequest(thread)).body.stackFrames;
  assert.deepEqual([frame?.line, frame?.column, frame?.source?.path], [1, 2, uri]);
});

test("noDebug never stops, and waiting for input is said in an output event", async (t) => {
  const { client, path } = await launch(
    t,
    "int n := Read()\nPrint(n)\n",
    {},
    { noDebug: true, stopOnEntry: true },
  );
  let stops = 0;
  client.on("stopped", () => stops++);
  await client.setBreakpointsRequest({ source: { path }, breakpoints: [{ line: 2 }] });
  const [notice] = await Promise.all([client.waitForEvent("output"), client.configurationDoneRequest()]);
  assert.match(notice.body.output, /input/);
  const typed = client.evaluateRequest({ expression: "5", context: "repl" });
  const [exited] = await Promise.all([client.waitForEvent("exited"), typed]);
  assert.deepEqual([exited.body.exitCode, stops], [0, 0]);
});
