import { setTimeout as sleep } from "node:timers/promises";
import { watch } from "chokidar";
import { Dependencies } from "./dependencies.js";
import { printFailure, printSummary } from "./report.js";
import { type Job, runTargets } from "./run-targets.js";

/** Editors save in several steps, and a checkout changes many files: let them finish. */
const SETTLE_MS = 75;

/** Generates now and after every change, until the process is interrupted. A failed run only waits for the next. */
export async function watchTargets(job: Job): Promise<never> {
  for (;;) {
    const dependencies = new Dependencies();
    await runTargets(job, dependencies).catch(printFailure);
    printSummary("Watching for changes. Press Ctrl+C to stop.");
    await nextChange(dependencies);
  }
}

async function nextChange(dependencies: Dependencies): Promise<void> {
  const watcher = watch(await dependencies.folders(), {
    ignored: (file) => !dependencies.concerns(file),
    ignoreInitial: true,
  });
  let wake = (): void => undefined;
  const nextEvent = (): Promise<void> => new Promise((resolve) => (wake = resolve));
  // Events only say when to look. Looking at "ready" too catches a save made during the run.
  watcher.on("ready", () => wake());
  watcher.on("all", () => wake());
  watcher.on("error", printFailure);
  let event = nextEvent();
  do {
    await event;
    event = nextEvent();
    await sleep(SETTLE_MS);
  } while (!(await dependencies.haveChanged()));
  await watcher.close();
}
