// Runs programs on the engine inside aula.html: a JSON array of jobs on the standard input gives one of
// outcomes on the standard output. `tests/suite/page.rs` uses it.

import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { Core, type Subject } from "../src/portable/core";

interface Job {
  program: Subject;
  texts: Record<string, string>;
  input: string;
}

interface Outcome {
  stdout: string;
  stderr: string;
  status: number | null;
}

function run(core: Core, { program, texts, input }: Job): Outcome {
  const outcome: Outcome = { stdout: "", stderr: "", status: null };
  core.receive({ type: "files", root: "/", texts, now: "" });
  const task = { kind: "batch", input: Buffer.from(input).toString("latin1") } as const;
  const replies = core.receive({ type: "run", program, task });
  while (core.hasWork) replies.push(...core.work());
  for (const reply of replies) {
    if (reply.type === "output") outcome[reply.isError ? "stderr" : "stdout"] += reply.text;
    if (reply.type === "ended") outcome.status = reply.status;
    if (reply.type === "refused") throw new Error(JSON.stringify(reply));
  }
  return outcome;
}

const packed = /id="engine">([^<]*)</.exec(readFileSync(process.argv[2] ?? "", "utf8"))?.[1] ?? "";
const module = await WebAssembly.compile(new Uint8Array(gunzipSync(Buffer.from(packed, "base64"))));
const core = await Core.of(module);
const jobs: Job[] = JSON.parse(await text(process.stdin));
console.log(JSON.stringify(jobs.map((job) => run(core, job))));
