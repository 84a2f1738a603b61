import { memo } from "../../runtime/base/index.js";
import { type Exchange, transportError } from "./exchange.js";

/** A timer takes any longer delay for none. */
const LONGEST_DELAY = 2 ** 31 - 1;

type Stop = (reason: unknown) => void;

/** Ends the calls of one client when their time is up, or when a signal aborts. */
export class Deadlines {
  /** The calls that wait on each signal. One listener serves them all, as Node warns of a leak at eleven. */
  readonly #waiting = new Map<AbortSignal, Set<Stop>>();

  readonly #onAbort = ({ target }: Event): void => {
    const signal = target as AbortSignal;
    this.#waiting.get(signal)?.forEach((stop) => stop(signal.reason));
  };

  /** Settles in time whether or not the work heeds the signal that it is given. */
  async limit<T>(
    exchange: Exchange,
    given: readonly (AbortSignal | undefined)[],
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const signals = given.filter((signal) => signal !== undefined && signal !== null);
    const aborted = signals.find((signal) => signal.aborted);
    if (aborted) throw aborted.reason;
    const { timeout = 60_000 } = exchange.options;
    const controller = new AbortController();
    let stop!: Stop;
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
    for (const signal of signals) this.#watch(signal, stop);
    try {
      return await Promise.race([stopped, work(controller.signal)]);
    } finally {
      clearTimeout(timer);
      for (const signal of signals) this.#unwatch(signal, stop);
    }
  }

  #watch(signal: AbortSignal, stop: Stop): void {
    memo(this.#waiting, signal, () => new Set<Stop>()).add(stop);
    signal.addEventListener("abort", this.#onAbort);
  }

  #unwatch(signal: AbortSignal, stop: Stop): void {
    const stops = this.#waiting.get(signal);
    stops?.delete(stop);
    if (stops?.size !== 0) return;
    this.#waiting.delete(signal);
    signal.removeEventListener("abort", this.#onAbort);
  }
}
