// Reading and writing one document, against the peers.
import { JOBS, textOf } from "./contenders.mjs";
import { inProcess, interleave, printTable, times } from "./measure.mjs";

/** The tasks of xsdgen and of the contenders wanted. One that cannot take part is named, and left out. */
async function prepare(job, subject, against) {
  const { xsdgen, ...others } = JOBS[job];
  const tasks = { xsdgen: await xsdgen(subject) };
  for (const [name, contender] of Object.entries(others)) {
    if (against && !against.includes(name)) continue;
    try {
      const task = await contender(subject);
      await task();
      tasks[name] = task;
    } catch (error) {
      console.log(`(${job}: ${name} is left out: ${error.message.split("\n")[0]})`);
    }
  }
  return tasks;
}

/** The peak memory of a process that does the job once. */
function peakMemory(job, name, subject) {
  return inProcess(`
    import { JOBS, textOf } from ${JSON.stringify(import.meta.resolve("./contenders.mjs"))};
    const subject = ${JSON.stringify(subject)};
    const task = await JOBS.${job}[${JSON.stringify(name)}]({ ...subject, xml: textOf(subject.file) });
    await task();`).mb;
}

/** `subject` has the paths of the schema and the document, and the URLs of the generated code. */
export async function compare(title, subject, { measures, against }) {
  const xml = textOf(subject.file);
  const megabytes = xml.length / 1e6;
  const rows = [];
  for (const job of Object.keys(JOBS).filter((each) => measures.includes(each))) {
    const tasks = await prepare(job, { ...subject, xml }, against);
    const medians = await interleave(tasks, { warmUp: 8, rounds: 21 });
    for (const [name, { ms, cpu }] of Object.entries(medians)) {
      const { isElsewhere, stop } = tasks[name];
      stop?.();
      // A stream is prepared by reading the whole document, which would be its peak.
      const hasMemory = measures.includes("memory") && job !== "stream" && !isElsewhere;
      rows.push([
        `${job}: ${name}`,
        ms.toFixed(1),
        (megabytes / (ms / 1000)).toFixed(1),
        times(ms / medians.xsdgen.ms),
        isElsewhere ? "" : times(cpu / medians.xsdgen.cpu),
        hasMemory ? peakMemory(job, name, subject).toFixed(0) : "",
      ]);
    }
  }
  if (rows.length === 0) return;
  const header = ["", "median ms", "MB/s", "xsdgen is", "by CPU time", "peak MB"];
  printTable(`${title} (${megabytes.toFixed(2)} MB)`, header, rows);
}

export async function compareSizes(small, large) {
  const rows = [];
  for (const job of ["read", "write"]) {
    const task = (subject) => JOBS[job].xsdgen({ ...subject, xml: textOf(subject.file) });
    const [once, tenfold] = [await task(small), await task(large)];
    // Ten small results are held together, so that both sides give the collector the same to keep.
    const medians = await interleave(
      { small: () => Array.from({ length: 10 }, once), large: tenfold },
      { rounds: 7 },
    );
    const memory = peakMemory(job, "xsdgen", large) / peakMemory(job, "xsdgen", small);
    rows.push([job, times((10 * medians.large.ms) / medians.small.ms), times(memory)]);
  }
  printTable("Ten times the document", ["", "time", "peak memory"], rows);
}
