// The connection to the debug adapter.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { type ApiError, api, type Channel, type Program } from "../api";

export class Adapter {
  private readonly channel: Channel;
  private readonly waiting = new Map<number, (response: DebugProtocol.Response) => void>();
  private sent = 0;

  constructor(
    program: Program,
    onEvent: (event: DebugProtocol.Event) => void,
    onLost: (why: ApiError) => void,
  ) {
    const onMessage = (text: string): void => {
      const message: DebugProtocol.Event | DebugProtocol.Response = JSON.parse(text);
      if ("event" in message) {
        onEvent(message);
        return;
      }
      this.waiting.get(message.request_seq)?.(message);
      this.waiting.delete(message.request_seq);
    };
    this.channel = api.debugAdapter(program, { onMessage, onLost });
  }

  /** Resolves to undefined if the request is refused, as it is when the program has moved on. */
  async ask<Body = object>(command: string, values: object = {}): Promise<Body | undefined> {
    const seq = ++this.sent;
    this.channel.send(JSON.stringify({ seq, type: "request", command, arguments: values }));
    const response = await new Promise<DebugProtocol.Response>((resolve) => this.waiting.set(seq, resolve));
    return response.success ? response.body : undefined;
  }

  close(): void {
    this.channel.close();
  }
}
