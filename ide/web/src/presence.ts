// Knowing which other pages are still open.

export interface Presence {
  /** Makes this page count as open, and resolves to what ends that. */
  enter(name: string): Promise<() => void>;
  /** Gives a page that is closing a moment to go. */
  awaitLeaving(name: string): Promise<void>;
  whoIsHere(): Promise<Set<string | undefined>>;
  /** Where the browser can, no other page does the same task meanwhile. */
  alone(task: string, action: () => Promise<void>): Promise<void>;
}

const byLocks: Presence = {
  enter: (name) =>
    new Promise((entered) =>
      navigator.locks.request(name, () => new Promise<void>((leave) => entered(leave))),
    ),
  awaitLeaving: (name) =>
    navigator.locks.request(name, { signal: AbortSignal.timeout(1000) }, () => {}).catch(() => {}),
  whoIsHere: async () => new Set((await navigator.locks.query()).held?.map(({ name }) => name)),
  alone: (task, action) => navigator.locks.request(task, action),
};

/** A page that is slow to answer has its drafts copied by another, and loses nothing. */
function byRollCall(): Presence {
  const PATIENCE = 200;
  const channel = new BroadcastChannel("aula.presence");
  const [here, own] = [new Set<string>(), new Set<string>()];
  channel.onmessage = ({ data }: MessageEvent<string | null>) => {
    if (data !== null) here.add(data);
    else for (const name of own) channel.postMessage(name);
  };
  return {
    async enter(name) {
      own.add(name);
      return () => own.delete(name);
    },
    awaitLeaving: async () => {},
    async whoIsHere() {
      here.clear();
      channel.postMessage(null);
      await new Promise((resolve) => setTimeout(resolve, PATIENCE));
      return here;
    },
    alone: (_, action) => action(),
  };
}

/** Browsers give no locks to a page that comes over plain HTTP. */
export async function findPresence(): Promise<Presence> {
  try {
    await navigator.locks.query();
    return byLocks;
  } catch {
    return byRollCall();
  }
}
