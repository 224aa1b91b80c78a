// The parts that need no editor.

import assert from "node:assert/strict";
import { dirname, relative } from "node:path";
import { test } from "node:test";
import { AULA } from "../../web/tools/setting";
import { Transcript } from "../src/debugging/transcript";
import { locate } from "../src/locate";
import { LineEditor } from "../src/terminal/line-editor";
import { placesIn } from "../src/terminal/places";
import { VERSION } from "../tools/compiler";

test("only a whole path leads to aula, and only to one that is recent enough", async () => {
  const near = relative(".", AULA);
  assert.deepEqual(await locate("", `/nowhere:${dirname(AULA)}`, VERSION), { path: AULA });
  assert.deepEqual(await locate(AULA, "", VERSION), { path: AULA });
  assert.deepEqual(await locate("", dirname(near), VERSION), {});
  assert.equal((await locate(near, "", VERSION)).problem?.label, "relativePath");
  assert.equal((await locate(process.execPath, "", VERSION)).problem?.label, "notAula");
  assert.equal((await locate(`${AULA}; true`, "", VERSION)).problem?.label, "notAula");
  assert.equal((await locate(AULA, "", "0.10.0")).problem?.label, "oldAula");
});

test("keys become lines", () => {
  const lines: (string | null)[] = [];
  const editor = new LineEditor({
    echo() {},
    submit: (line) => lines.push(line),
    interrupt: () => lines.push("^C"),
  });
  editor.press("a😀\x7fn\u0303\x7fb\x1b[A\x1bOP\x04\r");
  editor.press("1\r\n2\nxy\x153\r\x7f\x04\x03");
  assert.deepEqual(lines, ["ab", "1", "2", "3", null, "^C"]);
});

test("a place is the longest name of a file", () => {
  const files = ["a b.eda", "b.eda", "C:\\x (1)\\c.eda"];
  const found = (text: string): string[] =>
    placesIn(text, (written) => files.find((file) => file === written)).map(
      ({ startIndex, length, line, column }) =>
        `${text.slice(startIndex, startIndex + length)} ${line} ${column}`,
    );
  assert.deepEqual(found(" --> a b.eda:3:14"), ["a b.eda:3:14 3 14"]);
  assert.deepEqual(found("at 12:30, (b.eda:2) C:\\x (1)\\c.eda:4:5"), [
    "b.eda:2 2 1",
    "C:\\x (1)\\c.eda:4:5 4 5",
  ]);
  assert.deepEqual(found("other.eda:1:1"), []);
});

test("going back takes bytes away from each stream", () => {
  const transcript = new Transcript();
  transcript.add(undefined, "warning\n");
  transcript.add("stdout", "ñ? ");
  transcript.add("stdin", "5\n");
  transcript.add("stdout", "25\n");
  assert.equal(transcript.keepOnly({ stdin: 2, stdout: 4, stderr: 0 }), "warning\nñ? 5\n");
  transcript.add("stdout", "ab");
  assert.equal(transcript.keepOnly({ stdin: 0, stdout: 5, stderr: 0 }), "warning\nñ? a");
});
