// Reaching the routes of `aula ide`.

import { ApiError, type Channel, type Listener, type Refusal } from "../api";

const token = new URLSearchParams(location.search).get("token") ?? "";

export function address(route: string, parameters: Record<string, string> = {}): string {
  return `/api/${route}?${new URLSearchParams({ ...parameters, token })}`;
}

export async function request<T>(method: string, url: string, body?: unknown): Promise<T> {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) }).catch(() => null);
  const answer: unknown = await response?.json().catch(() => null);
  if (response?.ok) return answer as T;
  throw new ApiError(
    (answer as Refusal | null) ?? { code: response?.status === 403 ? "restarted" : "disconnected" },
  );
}

/** What is sent before the socket has opened waits for it. */
export function connect(route: string, listener: Listener, onBytes?: (bytes: ArrayBuffer) => void): Channel {
  const socket = new WebSocket(`ws://${location.host}${address(route)}`);
  const waiting: string[] = [];
  socket.binaryType = "arraybuffer";
  socket.onopen = () => {
    for (const message of waiting) socket.send(message);
  };
  socket.onclose = () => listener.onLost(new ApiError({ code: "disconnected" }));
  socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) =>
    typeof data === "string" ? listener.onMessage(data) : onBytes?.(data);
  return {
    send(message) {
      if (socket.readyState === WebSocket.CONNECTING) waiting.push(message);
      else if (socket.readyState === WebSocket.OPEN) socket.send(message);
    },
    close() {
      socket.onclose = null;
      socket.onmessage = null;
      socket.close();
    },
  };
}
