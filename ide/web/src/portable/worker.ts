// The worker in which an engine runs. It works in slices, and takes orders between them.

import { Core, type Order, type Reply } from "./core";

export type ToWorker = WebAssembly.Module | Order | "shown";
export type FromWorker = Reply[] | "crashed";

const MILLISECONDS_AT_A_TIME = 10;
/** A program that prints faster than the page can show it waits for the page. */
const MOST_UNSHOWN = 2;

const orders: Order[] = [];
/** A timer would wait some milliseconds between slices, and a message does not. */
const nextTurn = new MessageChannel();
let core: Core | undefined;
let unshown = 0;
let isTurnDue = false;

function tell(message: FromWorker): void {
  postMessage(message);
}

function crash(): void {
  core = undefined;
  tell("crashed");
}

function askForTurn(): void {
  if (!isTurnDue) nextTurn.port2.postMessage(null);
  isTurnDue = true;
}

function takeTurn(engine: Core): void {
  const replies = orders.splice(0).flatMap((order) => engine.receive(order));
  const mayWork = (): boolean => engine.hasWork && unshown < MOST_UNSHOWN;
  const end = performance.now() + MILLISECONDS_AT_A_TIME;
  while (mayWork() && performance.now() < end) replies.push(...engine.work());
  if (replies.length > 0) {
    unshown += 1;
    tell(replies);
  }
  if (mayWork()) askForTurn();
}

nextTurn.port1.onmessage = () => {
  isTurnDue = false;
  try {
    if (core) takeTurn(core);
  } catch {
    crash();
  }
};

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if (data === "shown") unshown -= 1;
  else if ("type" in data) orders.push(data);
  else core = await Core.of(data).catch(() => void crash());
  askForTurn();
};
