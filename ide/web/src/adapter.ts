// The connection to `aula dap`.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { connect, type Program } from "./api";

export class Adapter {
  private readonly socket = connect("debug");
  private readonly opened: Promise<void>;
  private readonly waiting = new Map<number, (response: DebugProtocol.Response) => void>();
  private sent = 0;

  constructor(program: Program, onEvent: (event: DebugProtocol.Event) => void, onLost: () => void) {
    this.opened = new Promise((resolve) => {
      this.socket.onopen = () => resolve(this.socket.send(JSON.stringify(program)));
    });
    this.socket.onclose = onLost;
    this.socket.onmessage = ({ data }: MessageEvent<string>) => {
      const message: DebugProtocol.Event | DebugProtocol.Response = JSON.parse(data);
      if ("event" in message) return onEvent(message);
      this.waiting.get(message.request_seq)?.(message);
      this.waiting.delete(message.request_seq);
    };
  }

  /** Resolves to undefined if the request is refused, as it is when the program has moved on. */
  async ask<R extends DebugProtocol.Response>(
    command: string,
    values: object = {},
  ): Promise<R["body"] | undefined> {
    await this.opened;
    const seq = ++this.sent;
    this.socket.send(JSON.stringify({ seq, type: "request", command, arguments: values }));
    const response = await new Promise<DebugProtocol.Response>((resolve) => this.waiting.set(seq, resolve));
    return response.success ? response.body : undefined;
  }

  close(): void {
    Object.assign(this.socket, { onclose: null, onmessage: null }).close();
  }
}
