// Running an engine in a worker. It works in slices, and takes orders between them.

import { Core, type Disk, type Order, type Reply } from "./core";

export type ToWorker = WebAssembly.Module | Order | "shown";
export type FromWorker = Reply[] | "crashed";

const MILLISECONDS_AT_A_TIME = 10;
/** A program that prints faster than it can be shown waits for that. */
const MOST_UNSHOWN = 2;

interface Surroundings {
  tell(message: FromWorker): void;
  /** Calls this once the messages that wait have been received. */
  defer(turn: () => void): void;
  disk?: Disk;
}

/** Returns the function that takes the worker's messages. */
export function runInSlices({ tell, defer, disk }: Surroundings): (message: ToWorker) => Promise<void> {
  const orders: Order[] = [];
  let core: Core | undefined;
  let unshown = 0;
  let isTurnDue = false;

  function crash(): void {
    core = undefined;
    tell("crashed");
  }

  function askForTurn(): void {
    if (isTurnDue) return;
    isTurnDue = true;
    defer(() => {
      isTurnDue = false;
      try {
        if (core) takeTurn(core);
      } catch {
        crash();
      }
    });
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

  return async (message) => {
    if (message === "shown") unshown -= 1;
    else if ("type" in message) orders.push(message);
    else core = await Core.of(message, disk).catch(() => void crash());
    askForTurn();
  };
}
