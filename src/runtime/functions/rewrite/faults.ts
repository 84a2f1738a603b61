import { type Fault, XmlError } from "../../base/error.js";
import { collectIssues } from "../../write/collect.js";
import type { RootValue } from "../../write/index.js";
import type { WriteOptions } from "../../write/options.js";

/** Throws the first fault of the new value that the old one does not have. A document read leniently may keep its own. */
export function refuseNewFaults(old: RootValue, fresh: RootValue, options: WriteOptions): void {
  const faults = faultsOf(fresh, options);
  if (faults.length === 0) return;
  const excused = new Map<string, number>();
  for (const key of faultsOf(old, { ...options, filter: undefined }).map(kindOf))
    excused.set(key, (excused.get(key) ?? 0) + 1);
  for (const fault of faults) {
    const left = excused.get(kindOf(fault)) ?? 0;
    if (left === 0) throw new XmlError(fault.code, fault, fault);
    excused.set(kindOf(fault), left - 1);
  }
}

function faultsOf({ element, value }: RootValue, options: WriteOptions): Fault[] {
  const faults: Fault[] = [];
  collectIssues(element, value, (fault) => faults.push(fault), options);
  return faults.filter(({ severity = "error" }) => severity === "error");
}

/** Without the indexes, which change when siblings come and go. */
function kindOf({ code, path, id, constraint, expected, found, text, members = [] }: Fault): string {
  const what = (id ?? constraint) === undefined ? text : [id, constraint, expected, found];
  return JSON.stringify([
    code,
    path.replace(/\[\d+]/g, ""),
    members.filter((key) => typeof key === "string"),
    what,
  ]);
}
