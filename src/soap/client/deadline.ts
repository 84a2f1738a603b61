import { memo } from "../../runtime/base/index.js";
import { type Exchange, transportError } from "./transport.js";

/** A timer takes any longer delay for none. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The calls that wait on each signal. One listener serves them all, as Node warns of a leak at eleven. */
const waiting = new WeakMap<AbortSignal, Set<(reason: unknown) => void>>();

/** Settles when the work does, when the time is up or when a signal aborts, whether or not the work heeds its own. */
export async function withDeadline<T>(
  exchange: Exchange,
  signals: readonly (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const aborted = signals.find((signal) => signal?.aborted);
  if (aborted) throw aborted.reason;
  const { timeout = 60_000 } = exchange.options;
  const controller = new AbortController();
  let stop!: (reason: unknown) => void;
  const stopped = new Promise<never>((_, reject) => {
    stop = (reason) => {
      reject(reason as Error);
      controller.abort(reason);
    };
  });
  const timer = setTimeout(
    () => stop(transportError(exchange, `timed out after ${timeout} ms`)),
    Math.min(timeout, LONGEST_DELAY),
  );
  const lists = signals.flatMap((signal) => (signal ? [waitersOf(signal).add(stop)] : []));
  try {
    return await Promise.race([stopped, work(controller.signal)]);
  } finally {
    clearTimeout(timer);
    for (const list of lists) list.delete(stop);
  }
}

function waitersOf(signal: AbortSignal): Set<(reason: unknown) => void> {
  return memo(waiting, signal, () => {
    const waiters = new Set<(reason: unknown) => void>();
    signal.addEventListener("abort", () => waiters.forEach((stop) => stop(signal.reason)), { once: true });
    return waiters;
  });
}
