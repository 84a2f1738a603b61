/** One random field of a random class: its annotations, its type, and a way to make its values. */
import { Random as Numbers } from "../../../src/sample/random.js";

export class Random extends Numbers {
  below = (bound: number): number => this.between(0, bound - 1);
  chance = (odds: number): boolean => this.below(100) < odds * 100;
  some = <T>(make: (at: number) => T): T[] => Array.from({ length: this.below(4) }, (_, at) => make(at));
}

export interface ClassPlan {
  readonly name: string;
  readonly base: ClassPlan | undefined;
  readonly fields: FieldPlan[];
  readonly heirs: ClassPlan[];
}

/** The state of one value that is being made. References are set `later`, when all that they may refer to is `made`. */
export interface Making {
  depth: number;
  readonly made: { plan: ClassPlan; object: object }[];
  readonly later: (() => void)[];
  instance(plan: ClassPlan): object;
}

interface Value {
  readonly type: string;
  readonly value: (making: Making, owner: object) => unknown;
  readonly options?: readonly string[];
  readonly initial?: string;
}

export interface FieldPlan extends Value {
  readonly key: string;
  readonly marks: readonly string[];
  readonly optional: boolean;
}

const TEXTS = ["a", " b ", "<&\"'>", "é\n\t𝒳", "0"];

function scalar(random: Random): Value {
  return random.pick<Value>([
    { type: "string", value: () => random.pick(TEXTS), initial: '"a"' },
    { type: "number", value: () => random.below(3), options: ['type: "int"'], initial: "1" },
    { type: "number", value: () => random.pick([0.5, -1e21, Infinity]) },
    { type: "boolean", value: () => random.chance(0.5), initial: "true" },
    { type: "bigint", value: () => 2n ** BigInt(random.below(80)) },
    { type: "Date", value: () => new Date(random.below(5) * 86_400_001) },
    { type: '"x" | "y"', value: () => random.pick(["x", "y"]) },
  ]);
}

/** Near the top it may be of a subclass, which may hold its own base. */
function instanceOf(random: Random, plan: ClassPlan): Value {
  const value = (making: Making): object =>
    making.instance(making.depth < 3 ? random.pick([plan, ...plan.heirs]) : plan);
  return { type: plan.name, value };
}

function collectionOf(random: Random, item: Value): Value {
  const kind = random.pick(["Array", "Set", "ReadonlySet", "Iterable"]);
  const value: Value["value"] = (making, owner) => {
    const items = making.depth < 4 ? random.some(() => item.value(making, owner)) : [];
    return kind.endsWith("Set") ? new Set(items) : items;
  };
  return { type: `${kind}<${item.type}>`, value, options: item.options ?? [] };
}

function lineageHas(plan: ClassPlan | undefined, mark: string): boolean {
  const own = plan?.fields.some(({ marks }) => marks.some((each) => each.startsWith(mark)));
  return plan !== undefined && (own || lineageHas(plan.base, mark));
}

function call(name: string, options: readonly string[]): string {
  return `@${name}(${options.length > 0 ? `{ ${options.join(", ")} }` : ""})`;
}

/** `earlier` are the classes that it may hold. */
export function randomField(random: Random, owner: ClassPlan, earlier: readonly ClassPlan[]): FieldPlan {
  const own = owner.name.toLowerCase();
  const key = `${own}f${owner.fields.length}`;
  const maybe = (odds: number, option: string): string[] => (random.chance(odds) ? [option] : []);
  const path = maybe(0.3, `path: "${own}${random.pick(["", "/a", "/a/b", "x"])}"`);
  const aliases = maybe(0.2, `aliases: ["old${key}"]`);
  const item =
    earlier.length > 0 && random.chance(0.4) ? instanceOf(random, random.pick(earlier)) : scalar(random);

  /** One value, which may be absent or have an initial value. */
  function single(held: Value, marks: string[]): FieldPlan {
    const optional = random.chance(0.4);
    const { initial, ...rest } = held;
    const value: Value["value"] = (making, object) =>
      optional && random.chance(0.4) ? undefined : held.value(making, object);
    return {
      ...rest,
      ...(initial && !optional && random.chance(0.3) && { initial }),
      key,
      marks,
      optional,
      value,
    };
  }
  const always = (held: Value, marks: string[]): FieldPlan => ({ ...held, key, marks, optional: false });

  function element(naming: string[]): FieldPlan {
    const mark = (held: Value): string =>
      call("XmlElement", [...naming, ...path, ...aliases, ...(held.options ?? [])]);
    const many = collectionOf(random, item);
    // Only a scalar: a nil element still needs the required attributes of its class.
    const plain = scalar(random);
    const value = (...args: [Making, object]): unknown => (random.chance(0.3) ? null : plain.value(...args));
    return random.pick([
      () => single(item, [mark(item)]),
      () => single({ ...plain, type: `${plain.type} | null`, value }, [mark(plain)]),
      () => always(many, [mark(item)]),
      () => single(many, [mark(item), '@XmlArray({ item: "i" })']),
    ])();
  }

  function choice(): FieldPlan {
    const classes = earlier
      .filter(() => random.chance(0.6))
      .map((plan) => [plan.name, instanceOf(random, plan)] as const);
    const branches = [...classes, ["String", { type: "string", value: () => random.pick(TEXTS) }] as const];
    const type = branches.map(([, branch]) => branch.type).join(" | ");
    const held: Value = { type, value: (...args) => random.pick(branches)[1].value(...args) };
    const marks = [
      call(
        "XmlChoice",
        branches.map(([name], at) => `${key}b${at}: ${name}`),
      ),
      call("XmlElement", path),
    ];
    return random.pick([
      () => single(held, marks),
      () => always(collectionOf(random, held), marks),
      () => single(collectionOf(random, held), [...marks, "@XmlArray()"]),
    ])();
  }

  function map(): FieldPlan {
    const held = scalar(random);
    const as = random.pick(["Map", "Record"]);
    const value: Value["value"] = (...args) => {
      const pairs = random.some((at) => [TEXTS[at], held.value(...args)] as const);
      return as === "Map" ? new Map(pairs) : Object.fromEntries(pairs);
    };
    const options = [`item: "${key}e"`, 'key: "for"', ...maybe(0.7, "wrapper: false")];
    const marks = [call("XmlMap", options), call("XmlElement", [...path, ...(held.options ?? [])])];
    return always({ type: `${as}<string, ${held.type}>`, value }, marks);
  }

  function attribute(): FieldPlan {
    const held = scalar(random);
    return single(held, [call("XmlAttribute", [...path, ...aliases, ...(held.options ?? [])])]);
  }

  function reference(): FieldPlan {
    const targets = [owner, ...earlier].filter((plan) => lineageHas(plan, "@XmlId"));
    if (targets.length === 0) return id();
    const target = random.pick(targets);
    const isMany = random.chance(0.5);
    const value: Value["value"] = ({ made, later }, object) => {
      later.push(() => {
        const found = made.filter(({ plan }) => plan === target || target.heirs.includes(plan));
        const chosen = found.filter(() => random.chance(0.5)).map((each) => each.object);
        Reflect.set(object, key, isMany ? chosen : chosen[0]);
      });
    };
    const type = isMany ? `${target.name}[]` : target.name;
    return { key, type, value, optional: !isMany, marks: [call("XmlRef", aliases)] };
  }

  function id(): FieldPlan {
    if (lineageHas(owner, "@XmlId")) return reference();
    const value: Value["value"] = ({ made }, object) =>
      `id${made.findIndex((each) => each.object === object)}`;
    return always({ type: "string", value }, [call("XmlId", aliases)]);
  }

  function text(): FieldPlan {
    if (owner.base || lineageHas(owner, "@XmlText")) return attribute();
    return always({ type: "string", value: () => random.pick(["", ...TEXTS]) }, ["@XmlText()"]);
  }

  const chosen = (): FieldPlan => element([`name: "${random.pick(["p", "q"])}"`, `where: { k: "${key}" }`]);
  return random.pick([() => element([]), chosen, chosen, choice, map, attribute, id, reference, text])();
}
