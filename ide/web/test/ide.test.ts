import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { test } from "node:test";
import {
  EDITOR,
  eventually,
  installedOnly,
  isInstalled,
  openFile,
  processesNaming,
  replaceText,
  shows,
  start,
} from "./harness";

test("an example runs, and takes typed input", async (t) => {
  const { page } = await start(t, {});
  await page.getByText("gcd.gusb").click();
  await page.keyboard.press("Control+Enter");
  await shows(page, "#output", "Two positive integers");
  for (const line of ["twelve", "12", "18"]) {
    await page.fill("#input", line);
    await page.press("#input", "Enter");
  }
  await shows(page, "#output", "invalid input: expected an integer");
  await shows(page, "#output", "gcd(12, 18) = 6");
  await shows(page, "#run-state", "Finished with status 0");
});

test("the language server gives colours, squiggles, fixes, hover and completion", async (t) => {
  const { page } = await start(t, { "año nuevo.gusb": '|[ declare total: int\n  println "😀" || totl\n]|' });
  await openFile(page, "año nuevo.gusb");
  await shows(page, ".token-keyword", "declare");
  await shows(page, ".cm-lintRange-error", "totl");
  await page.hover(".cm-lintRange-error");
  await shows(page, ".cm-diagnostic", "did you mean total?");
  await page.click(".cm-diagnosticAction");
  await shows(page, EDITOR, '"😀" || total');
  await page.locator(".cm-lintRange-error").waitFor({ state: "detached" });
  await page.locator(".token-variable").first().hover();
  await shows(page, ".cm-tooltip", "total: int");
  await page.locator(".cm-line").nth(1).click();
  await page.keyboard.press("End");
  await shows(page, "#position", "Line 2, column 23");
  await page.keyboard.type(" + tot");
  await shows(page, ".cm-tooltip-autocomplete", "total");
});

test("the report lists errors, jumps to them, and opens as a page", async (t) => {
  const { page } = await start(t, {
    "main.sbs": "Incluye lib/tools.sbs\nPrincipal() { half(0); }",
    "lib/tools.sbs": "Number half(Number n) {\n  Retorno 1 / n;\n}",
  });
  await openFile(page, "main.sbs");
  await page.click("#run");
  await shows(page, "#output", "division by zero");
  await page.getByRole("tab", { name: "Error report" }).click();
  assert.deepEqual(await page.locator("#report-rows td").allTextContents(), [
    "run-time",
    "division by zero: 1 / 0",
    "lib/tools.sbs",
    "2",
    "13",
  ]);
  const [report] = await Promise.all([page.context().waitForEvent("page"), page.click("#report-page")]);
  await shows(report, "td", "division by zero: 1 / 0");
  await page.click("#report-rows tr");
  await shows(page, ".tab.active", "tools.sbs");
  await shows(page, "#position", "Line 2, column 13");

  // An included tab's unsaved text is what runs.
  await replaceText(page, 'Void half(Number n) { Mostrar("unsaved"); }');
  await page.locator(".tab").getByText("main.sbs").click();
  await page.click("#run");
  await shows(page, "#output", "unsaved");
});

test("go to definition opens the included file", async (t) => {
  const { page } = await start(t, {
    "main.sbs": "Incluye b.sbs\nPrincipal() { greet(); }",
    "b.sbs": "\nVoid greet() { }",
  });
  await openFile(page, "main.sbs");
  await page.locator(".token-function").getByText("greet").click();
  await page.keyboard.press("F12");
  await shows(page, ".tab.active", "b.sbs");
  await shows(page, "#position", "Line 2, column 6");
});

test("drawings reach the album and open large", async (t) => {
  const { page, path } = await start(t, {});
  await page.getByText("drawing.sbs").click();
  await page.click("#run");
  await shows(page, "#album-count", "2");
  if (isInstalled)
    assert.deepEqual(readdirSync(path("imagenes")).sort(), ["AST_digits_Number.svg", "EXP_1.svg"]);
  await page.getByRole("tab", { name: "Album" }).click();
  await page.getByText("EXP_1.svg").click();
  await page.waitForFunction(
    () => (document.querySelector<HTMLImageElement>("dialog img")?.naturalWidth ?? 0) > 100,
  );
});

test("the phases pane shows the tree, the IR, LLVM IR and assembly", async (t) => {
  const { page } = await start(t, { "p.txt": "int x := Read()\nPrint(x / 2.5)\n" });
  await openFile(page, "p.txt");
  await page.click("#inspect");
  await shows(page, "svg.tree g:has(.conversion)", "float");
  for (const [tab, text] of [
    ["IR", "read i64"],
    ["LLVM", "fdiv double"],
    ["Assembly", "aula_print_float"],
  ] as const) {
    await page.getByRole("tab", { name: tab, exact: true }).click();
    await shows(page, "#inspected", isInstalled || tab === "IR" ? text : "needs the installed aula");
  }
});

test("Frabit's constants reach the language server and the run", async (t) => {
  const { page } = await start(t, { "p.frb": "int main() { print(SIZE + 1); return 0; }" });
  await openFile(page, "p.frb");
  await shows(page, ".cm-lintRange-error", "SIZE");
  await page.fill("#constants", "SIZE=41");
  await page.locator(".cm-lintRange-error").waitFor({ state: "detached" });
  await page.click("#run");
  await shows(page, "#output", "42");
});

test("unsaved tabs are marked, survive a reload, and ask before closing", async (t) => {
  const { page, stored } = await start(t, {});
  await page.click("#new");
  await replaceText(page, "Print(1)");
  await page.waitForSelector(".dirty");
  await page.reload();
  await shows(page, EDITOR, "Print(1)");
  await page.click("#close");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.click("#close");
  await page.locator("dialog").getByRole("button", { name: "Save" }).click();
  await page.fill("dialog input", "new/one.eda");
  await page.keyboard.press("Enter");
  await page.waitForSelector("#welcome");
  assert.equal(String(await stored("new/one.eda")), "Print(1)");
  await page.keyboard.press("Control+O");
  await page.fill("dialog input", "one");
  await page.keyboard.press("Enter");
  await shows(page, EDITOR, "Print(1)");
});

test("saving keeps the encoding and the line ends", async (t) => {
  const { page, stored } = await start(t, {
    "a.eda": Buffer.from("# año\r\n", "latin1"),
    "b.eda": Buffer.from("\ufeff# año\r", "utf16le"),
  });
  for (const [name, expected] of [
    ["b.eda", Buffer.from("\ufeff# niño\rint x\r", "utf16le")],
    ["a.eda", Buffer.from("# niño\r\nint x\r\n", "latin1")],
  ] as const) {
    await openFile(page, name);
    await shows(page, EDITOR, "# año");
    await replaceText(page, "# niño\nint x\n");
    await page.keyboard.press("Control+S");
    await shows(page, "#notice", name);
    assert.deepEqual(await stored(name), expected);
  }
  await replaceText(page, "# π");
  await page.click("#save");
  await page.getByRole("button", { name: "Save as UTF-8" }).click();
  await eventually(async () => String(await stored("a.eda")) === "# π", "the file is saved as UTF-8");
});

test("saving warns if the file changed on disk", async (t) => {
  const { page, stored, alter } = await start(t, { "a.eda": "Print(1)" });
  await openFile(page, "a.eda");
  await replaceText(page, "Print(2)");
  await alter("a.eda", "Print(3)");
  await page.click("#save");
  await shows(page, "dialog", "changed on disk");
  assert.equal(String(await stored("a.eda")), "Print(3)");
  await page.getByRole("button", { name: "Overwrite" }).click();
  await eventually(async () => String(await stored("a.eda")) === "Print(2)", "the file is overwritten");
});

test("an endless loop that prints can be stopped, and dies with the server", async (t) => {
  const name = `endless-${process.pid}.eda`;
  const { page, server, path } = await start(t, { [name]: 'while True {\n  Print("again")\n}\n' });
  await openFile(page, name);
  await page.click("#run");
  await page.waitForSelector("#output[data-cut]");
  await page.click("#stop");
  await shows(page, "#run-state", "Stopped");
  assert.ok(((await page.textContent("#output")) ?? "").length <= 60_000);
  if (!isInstalled) return;
  await eventually(
    () => processesNaming(name) === 0 && readdirSync(path("../tmp")).length === 0,
    "stopping leaves nothing",
  );

  await page.click("#run");
  await page.waitForSelector("#output[data-cut]");
  assert.ok(processesNaming(name) > 0);
  server.kill("SIGKILL");
  await eventually(() => processesNaming(name) === 0, "the program ends");
  await shows(page, "#notice", "The server is not running");
});

test("output and file names are shown as text", async (t) => {
  const name = "<img src=x onerror=alert(1)>.eda";
  const { page } = await start(t, { [name]: 'Print("<b>bold</b>")' });
  await openFile(page, name);
  await page.click("#run");
  await shows(page, "#output", "<b>bold</b>");
  assert.equal(await page.locator("#output b, nav img, #tabs img").count(), 0);
});

test("the server wants its token, its own host and its own origin", installedOnly, async (t) => {
  const { url } = await start(t, {});
  const status = (path: string, headers = {}): Promise<number | undefined> =>
    new Promise((resolve) =>
      get(new URL(path, url), { headers }, (response) => resolve(response.resume().statusCode)),
    );
  assert.equal(url.hostname, "127.0.0.1");
  assert.equal(await status(`/api/files${url.search}`), 200);
  for (const path of ["/", "/main.js", "/api/files", "/api/files?token=", "/api/run", "/api/lsp"])
    assert.equal(await status(path), 403);
  assert.equal(await status(`/api/files${url.search}`, { Host: "elsewhere.invalid" }), 403);
  assert.equal(await status(`/api/files${url.search}`, { Origin: "http://elsewhere.invalid" }), 403);
});

test("only files under the opened folder can be reached", installedOnly, async (t) => {
  const { page, url, path } = await start(t, { "p.sbs": "" });
  writeFileSync(path("../private.sbs"), "private words");
  symlinkSync(path("../private.sbs"), path("link.sbs"));
  symlinkSync(path(".."), path("up"));
  symlinkSync(path("../absent.sbs"), path("dangling.sbs"));
  const route = (name: string, query = ""): URL => new URL(`/api/${name}${url.search}${query}`, url);
  const format = { encoding: "UTF-8", hasMark: false, lineEnd: "LF" };
  for (const name of [
    "../private.sbs",
    path("../private.sbs"),
    "link.sbs",
    "up/private.sbs",
    "up/absent.sbs",
    "dangling.sbs",
  ]) {
    assert.equal((await fetch(route("file", `&path=${encodeURIComponent(name)}`))).status, 403, name);
    const body = JSON.stringify({ path: name, text: "x", format, overwrite: true });
    assert.equal(
      (await fetch(route("file"), { method: "PUT", headers: { "Content-Type": "application/json" }, body }))
        .status,
      403,
      name,
    );
  }
  assert.equal(readFileSync(path("../private.sbs"), "utf8"), "private words");
  assert.ok(!existsSync(path("../absent.sbs")));
  assert.deepEqual(await (await fetch(route("files"))).json(), ["p.sbs"]);

  await openFile(page, "p.sbs");
  await replaceText(page, `Incluye ${path("../private.sbs")}\nPrincipal() { }`);
  await page.click("#check");
  await shows(page, "#report-rows", "permission denied");
  assert.doesNotMatch((await page.textContent("#output")) ?? "", /private words/);
});

test("a Spanish browser gets Spanish labels and messages, in either theme", async (t) => {
  const { page } = await start(t, { "p.gusb": "|[ println nada ]|" }, "es-GT");
  await openFile(page, "p.gusb");
  await page.getByRole("button", { name: "Ejecutar" }).click();
  await shows(page, "#report-rows", "nada no se ha declarado");
  await page.hover(".cm-lintRange-error");
  await shows(page, ".cm-diagnostic", "no se ha declarado");
  const background = (): Promise<string> => page.evaluate("getComputedStyle(document.body).backgroundColor");
  assert.equal(await background(), "rgb(255, 255, 255)");
  await page.click("#theme");
  assert.equal(await background(), "rgb(27, 30, 37)");
});
