import { setFlagsFromString } from "node:v8";

/**
 * Generating runs many functions for a short while each. The V8 of Node 20 would spend a third of the run's processor
 * time optimising them, too late to gain by it. Later versions have a cheaper tier for that, and not this flag.
 */
export function optimiseLess(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=1000000");
}
