// The back end that is the installed aula.

import {
  ApiError,
  type Backend,
  type Channel,
  type Ending,
  type Program,
  type Refusal,
  type Run,
} from "../api";
import { address, connect, request } from "./server";

function run(type: "run" | "check", program: Program, print: (text: string) => void): Run {
  let channel: Channel;
  const send = (order: object): void => channel.send(JSON.stringify(order));
  const decoder = new TextDecoder();
  const onBytes = (bytes: ArrayBuffer): void => {
    print(decoder.decode(bytes, { stream: true }));
    // Asking for more only after a pause leaves the page time for the user.
    setTimeout(() => send({ type: "shown" }), 15);
  };
  const ending = new Promise<Ending>((resolve, reject) => {
    const onMessage = (message: string): void => {
      const last = JSON.parse(message) as Ending | { error: Refusal };
      channel.close();
      if ("error" in last) reject(new ApiError(last.error));
      else resolve({ ...last, reportPage: address("report") });
    };
    channel = connect("run", { onMessage, onLost: reject }, onBytes);
  });
  send({ type, program });
  return {
    ending,
    type: (text) => send(text === null ? { type: "endInput" } : { type: "line", text }),
    stop: () => send({ type: "stop" }),
  };
}

export const installed: Backend = {
  hasLlvm: true,
  draftCopies: {
    list: () => request("GET", address("drafts")),
    store: (copy) => request("PUT", address("drafts"), copy),
  },
  workspace: () => request("GET", address("workspace")),
  files: () => request("GET", address("files")),
  read: (path) => request("GET", address("file", { path })),
  save: (file) => request("PUT", address("file"), file),
  emit: (inspection) => request("POST", address("emit"), inspection),
  run,
  languageServer: (listener) => connect("lsp", listener),
  debugAdapter(program, listener) {
    const channel = connect("debug", listener);
    channel.send(JSON.stringify(program));
    return channel;
  },
  async drawings() {
    const names = await request<string[]>("GET", address("images"));
    // A run can draw something new under an old name.
    const at = String(Date.now());
    return names.map((name) => ({ name, address: address("image", { path: name, at }) }));
  },
  handOverDrawings: () => request("POST", address("images/open")),
};
