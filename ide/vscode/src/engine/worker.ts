// The thread in which the extension runs an engine.

import * as fs from "node:fs";
import { parentPort } from "node:worker_threads";
import { runInSlices } from "../../../web/src/portable/slices";
import { diskOf } from "./disk";
import { pathMapping } from "./paths";

const receive = runInSlices({
  tell: (message) => parentPort?.postMessage(message),
  defer: (turn) => setImmediate(turn),
  disk: diskOf(fs, pathMapping(process.platform)),
});

parentPort?.on("message", receive);
