// An engine in a worker of its own, so that it can be ended at any moment.

import { ApiError } from "../api";
import type { Order, Reply } from "./core";
import type { FromWorker, ToWorker } from "./slices";

/** The build puts the worker's code here. */
declare const WORKER_SOURCE: string;

const script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Engine {
  private readonly worker = new Worker(script);
  private hasEnded = false;

  constructor(module: WebAssembly.Module, onReply: (reply: Reply) => void, onLost: (why: ApiError) => void) {
    const lose = (why: ApiError): void => {
      this.end();
      onLost(why);
    };
    this.worker.onerror = () => lose(new ApiError({ code: "engineStopped" }));
    this.worker.onmessageerror = () => lose(new ApiError({ code: "engineStopped" }));
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (this.hasEnded) return;
      if (data === "crashed") return lose(new ApiError({ code: "engineStopped" }));
      for (const reply of data) {
        if (reply.type === "refused") return lose(new ApiError(reply));
        if (!this.hasEnded) onReply(reply);
      }
      setTimeout(() => this.post("shown"));
    };
    this.post(module);
  }

  send(order: Order): void {
    this.post(order);
  }

  end(): void {
    this.hasEnded = true;
    this.worker.terminate();
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }
}
