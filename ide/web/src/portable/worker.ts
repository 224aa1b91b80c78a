// The worker in which the page runs an engine.

import { runInSlices, type ToWorker } from "./slices";

/** A timer would wait some milliseconds between slices, and a message does not. */
const nextTurn = new MessageChannel();

const receive = runInSlices({
  tell: (message) => postMessage(message),
  defer(turn) {
    nextTurn.port1.onmessage = turn;
    nextTurn.port2.postMessage(null);
  },
});

self.onmessage = ({ data }: MessageEvent<ToWorker>) => receive(data);
