// An exercise that `aula exercise` has put into the page. docs/page.md has the format.

import { strFromU8, strToU8 } from "fflate";
import { ApiError, type Program } from "../api";
import type { App } from "../app";
import { byId, isPlainPath, make, withCode } from "../dom";
import { say } from "../labels";
import { includedFiles, mayBeProgram } from "../languages";
import { fromMarkdown } from "../markdown";
import { toggleSideView } from "../side";
import type { PortableBackend } from "./backend";
import type { Case, Complaint } from "./core";
import type { Downloader } from "./downloading";
import type { Files } from "./files";
import { stampOf } from "./store";

interface Exercise {
  version: number;
  name: string;
  statement: string;
  files: Record<string, string>;
  cases: Case[];
  comparison: unknown;
}

const LARGEST = 8 << 20;
const SECONDS_PER_CASE = 10;
const MOST_INPUT_SHOWN = 2000;

function parse(text: string): Exercise {
  const refusal = new ApiError({ code: "exerciseRefused" });
  if (text.length > LARGEST) throw refusal;
  try {
    const exercise: Exercise = JSON.parse(text);
    if (exercise.version > 1) throw new ApiError({ code: "needsNewerPage" });
    const { name, statement, files, cases } = exercise;
    const texts = [
      name,
      statement,
      ...Object.values(files),
      ...cases.flatMap((each) => [each.name, each.input]),
    ];
    const paths = Object.keys(files);
    if (paths.length > 0 && paths.every(isPlainPath) && texts.every((each) => typeof each === "string"))
      return exercise;
  } catch (error) {
    if (error instanceof ApiError) throw error;
  }
  throw refusal;
}

export class ExercisePane {
  private readonly exercise: Exercise;
  /** Two exercises may have one name, so their starter files tell their folders apart. */
  private readonly prefix: string;
  private readonly paths: string[];
  /** A test that is under way ends when this changes. */
  private round = 0;

  constructor(
    data: string,
    private readonly app: App,
    private readonly backend: PortableBackend,
    private readonly files: Files,
  ) {
    this.exercise = parse(data);
    const name = this.exercise.name.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 60);
    const starter = stampOf(strToU8(JSON.stringify(this.exercise.files)));
    this.prefix = `${name}-${starter.slice(0, 6)}/`;
    this.paths = Object.keys(this.exercise.files).map((path) => this.prefix + path);
  }

  async open(downloader: Downloader): Promise<void> {
    const { exercise, prefix, paths } = this;
    document.title = `${exercise.name} · Aula`;
    byId("statement").replaceChildren(...fromMarkdown(exercise.statement));
    Object.assign(byId("show-exercise"), { hidden: false, onclick: () => toggleSideView("exercise") });
    byId("test").onclick = () => this.test();
    byId("hand-in").onclick = async () => {
      const own = [...(await this.files.list()).keys()].filter((path) => path.startsWith(prefix));
      if (own.length > 1) await downloader.zip(exercise.name, own, prefix);
      else await downloader.file(own[0] ?? this.mainPath());
    };
    toggleSideView("exercise");
    for (const path of paths) {
      const text = this.starterOf(path);
      // The student's work is never replaced, and what cannot be stored can still be edited.
      await this.files.add(path, strToU8(text)).catch((error: ApiError) => {
        if (error.code !== "exists") this.app.tabs.show(path, text);
      });
    }
    await this.app.refreshFiles();
    await this.app.tabs.open(this.mainPath());
  }

  private starterOf(path: string): string {
    return this.exercise.files[path.slice(this.prefix.length)] ?? "";
  }

  /** The program that no other includes; of several, the one in view. */
  private mainPath(): string {
    const included = this.paths.flatMap((path) => includedFiles(path, this.starterOf(path)));
    const programs = this.paths.filter((path) => mayBeProgram(path) && !included.includes(path));
    const inView = programs.find((path) => path === this.app.tabs.active?.draft.path);
    return inView ?? programs[0] ?? this.paths[0] ?? "";
  }

  private async test(): Promise<void> {
    const program = this.app.program(await this.app.tabs.open(this.mainPath()));
    const round = ++this.round;
    const { cases } = this.exercise;
    const [score, verdicts] = [byId("score"), byId("verdicts")];
    score.textContent = say("running");
    verdicts.replaceChildren();
    byId("exercise-text").scrollTo(0, 0);
    let passed = 0;
    for (const [position, each] of cases.entries()) {
      if (!program) return;
      const [verdict, complaints] = await this.judge(program, each);
      if (round !== this.round) return;
      const isFirstToFail = verdict !== "passed" && passed === position;
      verdicts.append(Object.assign(drawVerdict(each, verdict, complaints), { open: isFirstToFail }));
      if (verdict === "passed") passed += 1;
    }
    score.textContent = say("casesPassed", `${passed} / ${cases.length}`);
  }

  private async judge(program: Program, each: Case): Promise<[Verdict, Complaint[]]> {
    try {
      const complaints = await this.backend.judge(program, each, this.exercise.comparison, SECONDS_PER_CASE);
      return [complaints.length === 0 ? "passed" : "failed", complaints];
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const message = error.code === "timedOut" ? say("caseTooSlow", SECONDS_PER_CASE) : error.message;
      return ["undecided", [{ message, details: "" }]];
    }
  }
}

type Verdict = "passed" | "failed" | "undecided";

function drawVerdict({ name, input }: Case, verdict: Verdict, complaints: Complaint[]): HTMLElement {
  const typed = strFromU8(strToU8(input.slice(0, MOST_INPUT_SHOWN), true));
  const given = { message: say("caseInput"), details: input.length > MOST_INPUT_SHOWN ? `${typed}…` : typed };
  const parts = [...complaints, ...(input ? [given] : [])].flatMap(({ message, details }) => [
    make("p", {}, ...withCode(message)),
    ...(details ? [make("pre", {}, details)] : []),
  ]);
  return make(
    "details",
    { className: `case-${verdict}` },
    make("summary", {}, `${name}: ${say(verdict)}`),
    ...parts,
  );
}
