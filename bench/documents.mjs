// Reading and writing one document, against the peers.
import { READERS, textOf, VALIDATORS, WRITERS } from "./contenders.mjs";
import { inProcess, interleave, printTable, times } from "./measure.mjs";

async function prepare(group, subject) {
  const tasks = {};
  for (const [name, contender] of Object.entries(group)) tasks[name] = await contender(subject);
  return tasks;
}

/** The peak memory of a process that does the job once. */
export function peakMemory(group, name, subject) {
  return inProcess(`
    import * as contenders from ${JSON.stringify(import.meta.resolve("./contenders.mjs"))};
    const subject = ${JSON.stringify(subject)};
    const task = await contenders.${group}[${JSON.stringify(name)}]({ ...subject, xml: contenders.textOf(subject.file) });
    await task();`).mb;
}

/** `subject` has the paths of the schema, its folder and the document, and the URL of the generated code. */
export async function compare(title, subject) {
  const loaded = { ...subject, xml: textOf(subject.file) };
  const megabytes = loaded.xml.length / 1e6;
  const reading = await interleave(await prepare(READERS, loaded), { warmUp: 8, rounds: 21 });
  const writing = await interleave(await prepare(WRITERS, loaded), { warmUp: 8, rounds: 21 });
  // It takes long, and runs in a worker that would disturb the others, so it has its own few rounds.
  const validating = await interleave(await prepare(VALIDATORS, loaded), { warmUp: 0, rounds: 3 });

  const rows = (verb, group, medians, own) =>
    Object.entries(medians).map(([name, ms]) => [
      `${verb}: ${name}`,
      ms.toFixed(1),
      (megabytes / (ms / 1000)).toFixed(1),
      times(ms / own),
      peakMemory(group, name, subject).toFixed(0),
    ]);
  printTable(
    `${title} (${megabytes.toFixed(2)} MB)`,
    ["", "median ms", "MB/s", "xsdgen is", "peak MB"],
    [
      ...rows("read", "READERS", reading, reading.xsdgen),
      ...rows("read", "VALIDATORS", validating, reading.xsdgen),
      ...rows("write", "WRITERS", writing, writing.xsdgen),
    ],
  );
}

export async function compareSizes(small, large) {
  const rows = [];
  for (const [verb, group] of Object.entries({ read: "READERS", write: "WRITERS" })) {
    const task = (subject) => ({ READERS, WRITERS })[group].xsdgen({ ...subject, xml: textOf(subject.file) });
    const [once, tenfold] = [await task(small), await task(large)];
    // Ten small results are held together, so that both sides give the collector the same to keep.
    const ms = await interleave(
      { small: () => Array.from({ length: 10 }, once), large: tenfold },
      { rounds: 7 },
    );
    const memory = peakMemory(group, "xsdgen", large) / peakMemory(group, "xsdgen", small);
    rows.push([verb, times((10 * ms.large) / ms.small), times(memory)]);
  }
  printTable("Ten times the document", ["", "time", "peak memory"], rows);
}
