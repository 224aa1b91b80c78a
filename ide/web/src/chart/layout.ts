// Laying a flowchart out from its nesting, so that it reads from top to bottom as the source does.

import { arrowhead } from "../dom";
import { say } from "../labels";
import { zoomable } from "../zoom";
import { Canvas, type Figure, measure, type Point } from "./canvas";
import type { Caption, Chart, Step } from "./model";

/** The flow enters at the top of its axis and, unless it has jumped away, leaves at the bottom. */
interface Block {
  left: number;
  right: number;
  height: number;
  goesOn: boolean;
  draw(pen: Pen, x: number, y: number): void;
}

/** The jumps that wait for the loop or selection around them to join them up. */
interface Pen {
  canvas: Canvas;
  break: Point[];
  continue: Point[];
}

const [GAP, RAIL, MARGIN] = [22, 18, 12];

/** A chart with more is not drawn. */
export const MOST_FIGURES = 1500;

export interface Drawing {
  picture: SVGElement;
  figures: Map<Caption, SVGElement>;
  end: Caption;
}

export function drawChart({ header, steps }: Chart): Drawing {
  const start = { ...header, text: header.text || say("chartStart") };
  const end = { ...header, text: say("chartEnd"), line: 0 };
  const blocks = [single(measure("terminal", start)), ...steps.map(blockOf)];
  if (blocks.every(({ goesOn }) => goesOn)) blocks.push(single(measure("terminal", end)));
  const whole = sequence(blocks);
  const canvas = new Canvas();
  whole.draw({ canvas, break: [], continue: [] }, whole.left + MARGIN, MARGIN);
  const picture = zoomable(whole.left + whole.right + 2 * MARGIN, whole.height + 2 * MARGIN, "chart");
  picture.append(arrowhead("chart-head"), canvas.lines, canvas.shapes);
  return { picture, figures: canvas.drawn, end };
}

function blockOf(step: Step): Block {
  if (step.kind === "action") return single(measure(step.shape, step.caption));
  return step.kind === "choice" ? choice(step) : loop(step);
}

function single(figure: Figure): Block {
  const { form, width, height } = figure;
  return {
    left: width / 2,
    right: width / 2,
    height,
    goesOn: !["return", "break", "continue"].includes(form),
    draw(pen, x, y) {
      pen.canvas.figure(figure, x, y);
      if (form === "break" || form === "continue") pen[form].push([x, y + height]);
    },
  };
}

function sequence(blocks: Block[]): Block {
  return {
    left: Math.max(0, ...blocks.map(({ left }) => left)),
    right: Math.max(0, ...blocks.map(({ right }) => right)),
    height: blocks.reduce((sum, { height }) => sum + height, GAP * Math.max(0, blocks.length - 1)),
    goesOn: blocks.at(-1)?.goesOn ?? true,
    draw(pen, x, y) {
      let top = y;
      for (const block of blocks) {
        block.draw(pen, x, top);
        top += block.height + GAP;
        if (block.goesOn && block !== blocks.at(-1)) pen.canvas.arrow([x, top - GAP], [x, top]);
      }
    },
  };
}

/** Leads the flow into a block; the last point is its top. */
function enter(pen: Pen, block: Block, from: Point[], [x, y]: Point): void {
  if (block.height > 0) pen.canvas.arrow(...from, [x, y]);
  else pen.canvas.line(...from, [x, y]);
  block.draw(pen, x, y);
}

/** Takes each jump sideways to a rail, and along it to a level. */
function joinUp(canvas: Canvas, jumps: Point[], rail: number, level: number): void {
  for (const [x, y] of jumps) canvas.line([x, y], [x, y + 9], [rail, y + 9], [rail, level]);
}

/** The tests go down the axis, and their bodies down a column to the right. */
function choice({ arms, otherwise, fallsThrough }: Step & { kind: "choice" }): Block {
  const rest = sequence(otherwise.map(blockOf));
  const rows = arms.map(({ caption, body }) => {
    const test = measure("decision", caption);
    const block = sequence(body.map(blockOf));
    const bodyTop = test.height / 2 + GAP;
    return { test, block, bodyTop, height: Math.max(test.height, bodyTop + block.height) + GAP };
  });
  const last = rows.at(-1);
  if (!last) return rest;
  const testsHalf = Math.max(...rows.map(({ test }) => test.width / 2));
  const bodiesLeft = Math.max(...rows.map(({ block }) => block.left));
  const clearance = Math.max(fallsThrough ? 0 : rest.right, testsHalf * 0.6);
  const column = Math.max(testsHalf + 30, clearance + RAIL + bodiesLeft);
  const bodiesEnd = column + Math.max(...rows.map(({ block }) => block.right));
  const rail = Math.max(bodiesEnd, rest.right) + RAIL;
  const armsHeight = rows.reduce((sum, { height }) => sum + height, 0);
  // Unless the last body runs into it, what is done otherwise stands beside that body.
  const restTop = fallsThrough ? armsHeight + GAP : armsHeight - last.height + last.test.height + GAP;
  const height = Math.max(armsHeight, restTop + rest.height + (rest.height > 0 ? GAP : 0));
  return {
    left: Math.max(testsHalf, rest.left),
    right: rows.length > 1 || fallsThrough ? rail : bodiesEnd,
    height,
    goesOn: fallsThrough || rest.goesOn || rows.some(({ block }) => block.goesOn),
    draw(outer, x, y) {
      const pen = fallsThrough ? { ...outer, break: [] } : outer;
      const { canvas } = pen;
      const [side, bottom] = [x + column, y + height];
      let top = y;
      for (const [position, { test, block, bodyTop, height: rowHeight }] of rows.entries()) {
        const [middle, below, next] = [top + test.height / 2, top + test.height, top + rowHeight];
        const following = rows[position + 1];
        canvas.figure(test, x, top);
        canvas.word(say("yes"), x + test.width / 2 + 3, middle - 4);
        canvas.word(say("no"), x + 5, below + 12);
        enter(
          pen,
          block,
          [
            [x + test.width / 2, middle],
            [side, middle],
          ],
          [side, top + bodyTop],
        );
        if (following) canvas.arrow([x, below], [x, next]);
        else enter(pen, rest, [[x, below]], [x, y + restTop]);
        const exit: Point = [side, top + bodyTop + block.height];
        if (block.goesOn) {
          if (fallsThrough && following) canvas.line(exit, [side, next + following.test.height / 2]);
          else if (fallsThrough) canvas.arrow(exit, [side, next], [x, next]);
          else if (following)
            canvas.arrow(exit, [side, exit[1] + 9], [x + rail, exit[1] + 9], [x + rail, bottom], [x, bottom]);
          else canvas.arrow(exit, [side, bottom], [x, bottom]);
        }
        top = next;
      }
      if (rest.goesOn) canvas.line([x, y + restTop + rest.height], [x, bottom]);
      if (!fallsThrough || pen.break.length === 0) return;
      joinUp(canvas, pen.break, x + rail, bottom);
      canvas.arrow([x + rail, bottom], [x, bottom]);
    },
  };
}

/** Each body goes back up a rail on the left; a test that fails goes round it on the right. */
function loop({ arms, test: kind }: Step & { kind: "loop" }): Block {
  const words = { while: ["yes", "no"], until: ["no", "yes"], count: ["nextValue", "done"] } as const;
  const [repeats, leaves] = words[kind];
  const rows = arms.map(({ caption, body }) => {
    const test = measure(kind === "count" ? "count" : "decision", caption);
    const block = sequence(body.map(blockOf));
    return { test, block, height: test.height + block.height + 3.5 * GAP };
  });
  const left = Math.max(...rows.map(({ test, block }) => Math.max(test.width / 2, block.left))) + RAIL;
  const right =
    Math.max(...rows.map(({ test, block }) => Math.max(test.width / 2 + RAIL, block.right))) + RAIL;
  const height = rows.reduce((sum, row) => sum + row.height, 0);
  return {
    left,
    right,
    height,
    goesOn: true,
    draw({ canvas }, x, y) {
      const pen: Pen = { canvas, break: [], continue: [] };
      let top = y;
      for (const { test, block, height: rowHeight } of rows) {
        const testTop = top + GAP;
        const [middle, below, next] = [testTop + test.height / 2, testTop + test.height, top + rowHeight];
        canvas.arrow([x, top], [x, testTop]);
        canvas.figure(test, x, testTop);
        canvas.word(say(repeats), x + 5, below + 12);
        canvas.word(say(leaves), x + test.width / 2 + 3, middle - 4);
        enter(pen, block, [[x, below]], [x, below + GAP]);
        if (block.goesOn) pen.continue.push([x, below + GAP + block.height]);
        canvas.line([x + test.width / 2, middle], [x + right, middle], [x + right, next], [x, next]);
        top = next;
      }
      joinUp(canvas, pen.continue, x - left, y + 6);
      if (pen.continue.length > 0) canvas.arrow([x - left, y + 6], [x, y + 6]);
      joinUp(canvas, pen.break, x + right, y + height);
    },
  };
}
