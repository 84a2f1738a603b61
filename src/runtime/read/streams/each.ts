import type { AnyClass } from "../../linked/linker.js";
import { type ElementHandle, elementOf, linkerOf } from "../../linked/schema.js";
import { refuseRules } from "../../observe/rules.js";
import { Feed, isWhole, slicesOf, type XmlChunks } from "./feed.js";
import { Harvest } from "./harvest.js";
import type { ReadOptions } from "../options.js";
import { Reader } from "../reader.js";
import { Reading } from "../reading.js";
import { rootCause } from "../source.js";

export type { XmlChunks };

type ItemOf<Value> = Value extends readonly (infer Item)[] | ReadonlySet<infer Item>
  ? Item
  : Value extends Iterable<infer Item>
    ? Iterable<Item> extends Value
      ? Item
      : Value
    : Exclude<Value, undefined>;

/**
 * Reads a document of any size, and yields each value of one member of a class, wherever that class occurs.
 * The whole document is validated, but nothing else of it is kept. Leaving the loop early closes the source.
 */
export function readEach<Owner extends object, Member extends keyof Owner & string>(
  root: ElementHandle<unknown>,
  owner: AnyClass<Owner>,
  member: Member,
  chunks: XmlChunks,
  options?: ReadOptions,
): AsyncGenerator<ItemOf<Owner[Member]>, void, undefined>;
/** The same for the items of a root that is an array, and so has no class. */
export function readEach<Item>(
  root: ElementHandle<Item[]> | ElementHandle<Item[] | null>,
  chunks: XmlChunks,
  options?: ReadOptions,
): AsyncGenerator<Item, void, undefined>;
export function readEach(
  root: ElementHandle<unknown>,
  ...rest: unknown[]
): AsyncGenerator<unknown, void, undefined> {
  const [owner, member, chunks, options] =
    typeof rest[0] === "function" ? rest : [undefined, undefined, ...rest];
  refuseRules("readEach", (options ?? {}) as ReadOptions);
  const reader = new Reader(
    new Reading(linkerOf(root.schema), (options ?? {}) as ReadOptions),
    elementOf(root),
  );
  const harvest = new Harvest(
    reader.reading,
    elementOf(root),
    owner as AnyClass | undefined,
    member as string,
  );
  reader.tap = harvest;
  return yieldEach(reader, harvest, chunks as XmlChunks);
}

async function* yieldEach(
  reader: Reader,
  harvest: Harvest,
  chunks: XmlChunks,
): AsyncGenerator<unknown, void, undefined> {
  const feed = new Feed(reader);
  try {
    for await (const slice of slicesOf(chunks)) {
      feed.write(slice);
      for (const value of harvest.take()) yield value;
    }
    feed.end();
  } catch (error) {
    // The values before a fault are sound, so they are passed on before it is thrown.
    yield* harvest.take();
    throw isWhole(chunks) ? rootCause(error, reader, chunks) : error;
  }
  yield* harvest.take();
}
