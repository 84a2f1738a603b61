import { setImmediate as nextTurn } from "node:timers/promises";

const ENDINGS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Lets short work finish before Ctrl-C or another signal ends the process, so that it leaves nothing half done. */
export async function uninterrupted(work: () => Promise<void>): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    // A program that listens for the signal has heard it too, and decides for itself.
    if (process.listeners(signal).length === holders.size) received ??= signal;
  };
  holders.add(hold);
  for (const signal of ENDINGS) process.prependListener(signal, hold);
  try {
    await work();
  } finally {
    // A signal that came during the last step is delivered only now.
    await nextTurn();
    holders.delete(hold);
    for (const signal of ENDINGS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}

/** The listeners of the calls that are under way. */
const holders = new Set<unknown>();
