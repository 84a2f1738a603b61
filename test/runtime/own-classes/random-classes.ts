/** Random annotated classes, and random values of them. */
import type { Random } from "./random-fields.js";
import { type ClassPlan, type FieldPlan, type Making, randomField } from "./random-fields.js";

export interface Family {
  readonly source: string;
  readonly root: string;
  make(model: Record<string, new () => object>): object;
}

/** Some classes that hold and extend the ones before them. The last is a root. All their names start with `prefix`. */
export function randomFamily(random: Random, prefix: string): Family {
  const classes: ClassPlan[] = [];
  const count = 2 + random.below(4);
  const namespace = random.pick(["", ', namespace: "urn:a"']);
  for (let at = 0; at < count; at++) {
    const base = random.chance(0.35) ? random.pick([undefined, ...classes]) : undefined;
    const plan: ClassPlan = { name: `${prefix}C${at}`, base, fields: [], heirs: [] };
    for (let ancestor = base; ancestor; ancestor = ancestor.base) ancestor.heirs.push(plan);
    for (let left = random.below(7); left > 0; left--) plan.fields.push(randomField(random, plan, classes));
    classes.push(plan);
  }
  const root = classes.at(-1) as ClassPlan;
  const marks = (plan: ClassPlan): string[] => [
    `@XmlType({ name: "${plan.name}"${namespace} })`,
    ...(plan === root ? ["@XmlRoot()"] : []),
  ];
  return {
    source: classes.map((plan) => printClass(random, plan, marks(plan))).join("\n"),
    root: root.name,
    make(model) {
      const making: Making = {
        depth: 0,
        made: [],
        later: [],
        instance: (plan) => instance(model, plan, making),
      };
      const value = making.instance(root);
      for (const step of making.later) step();
      return value;
    },
  };
}

function instance(model: Record<string, new () => object>, plan: ClassPlan, making: Making): object {
  const object = new (model[plan.name] as new () => object)();
  making.made.push({ plan, object });
  making.depth++;
  for (let each: ClassPlan | undefined = plan; each; each = each.base)
    for (const { key, value } of each.fields) Reflect.set(object, key, value(making, object));
  making.depth--;
  return object;
}

function printClass(random: Random, { name, base, fields }: ClassPlan, marks: readonly string[]): string {
  const members = fields.map((field) => `  ${annotated(random, field.marks)} ${printField(random, field)}\n`);
  return `${annotated(random, marks)}\nexport class ${name}${base ? ` extends ${base.name}` : ""} {\n${members.join("")}}`;
}

function annotated(random: Random, marks: readonly string[]): string {
  return marks.length > 0 && random.chance(0.5) ? `/** ${marks.join(" ")} */` : marks.join(" ");
}

function printField(random: Random, { key, type, optional, initial }: FieldPlan): string {
  if (initial !== undefined) return `${key}: ${type} = ${initial};`;
  if (random.chance(0.8)) return `${key}${optional ? "?" : "!"}: ${type};`;
  const held = optional ? `${type} | undefined` : type;
  return `get ${key}(): ${held} { return this._${key}; } set ${key}(value: ${held}) { this._${key} = value; } private _${key}!: ${held};`;
}
