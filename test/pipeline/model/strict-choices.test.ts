import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { clone } from "xsdgen/runtime";
import { choice, e, MANY, OPTIONAL, root, sequence } from "../../support/content.js";
import { BARE, generateFrom, XSI, xsd } from "../../support/generated.js";
import { typeErrors } from "../../support/tsc.js";

const [a, b, c, d] = [..."abcd"].map((name) => e(name));
const wide = Array.from({ length: 30 }, (_, at) => e(`e${at}`)).join("");

/** A root's content, the literals that are to compile, and those that are not. `a b` is `{ a: 1, b: 1 }`; `a*` an array. */
const CASES = {
  Plain: [choice(a + b), ["a", "b"], ["", "a b"]],
  Optional: [choice(a + b, OPTIONAL), ["", "a"], ["a b"]],
  Sequences: [
    choice(sequence(a + e("b", OPTIONAL)) + sequence(c + d)),
    ["a", "a b", "c d"],
    ["b", "c", "a c d", "b c d"],
  ],
  Nested: [choice(a + sequence(b + choice(c + d))), ["a", "b c", "b d"], ["b", "c", "b c d", "a c"]],
  Shared: [choice(sequence(a + c) + sequence(b + c)), ["a c", "b c"], ["a", "c", "a b c"]],
  Two: [sequence(choice(a + b) + choice(c + d)), ["a c", "b c"], ["a", "d", "a b c"]],
  InOptional: [sequence(a + choice(b + c), OPTIONAL), ["", "a b"], ["a", "b", "a b c"]],
  OnlyInOptional: [sequence(choice(b + c), OPTIONAL), ["", "b"], ["b c"]],
  OptionalPairs: [choice(sequence(a + b) + c, OPTIONAL), ["", "a b", "c"], ["a", "a b c"]],
  Flattened: [choice(a + sequence(b + c), MANY), ["a*", "a* b* c*"], ["", "b*"]],
  Fixed: [
    choice(e("a", 'fixed="1"') + sequence(e("b", 'fixed="1"') + c)),
    ["a", "c", "b c"],
    ["", "b", "a c"],
  ],
  EitherOrBoth: [choice(sequence(a + e("b", OPTIONAL)) + b), ["a", "b", "a b"], [""]],
  Extensible: [
    sequence(choice(a + b) + e("c", OPTIONAL) + `<xs:any processContents="lax" ${OPTIONAL}/>`),
    ["a", "b c"],
    ["", "a b"],
  ],
  Wide: [choice(wide), ["", "e1 e2"], []],
};

const derived = (name, method, content) =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:${method} base="Account">${content}</xs:${method}></xs:complexContent></xs:complexType>`;
const ACCOUNTS = `
  <xs:complexType name="Party" abstract="true"><xs:attribute name="name" type="xs:string"/></xs:complexType>
  <xs:complexType name="Account"><xs:complexContent><xs:extension base="Party">
    ${choice(`<xs:element name="iban" type="xs:string"/>${e("other", 'nillable="true"')}`)}
  </xs:extension></xs:complexContent></xs:complexType>
  ${derived("Savings", "extension", choice(e("rate") + e("index")))}
  ${derived("Iban", "restriction", choice('<xs:element name="iban" type="xs:string"/>'))}
  ${derived("Closed", "extension", "").replace('name="Closed"', '$& abstract="true"')}
  <xs:element name="account" type="Account"/>`;

const PROGRAM = `
import { clone, readEach, writeChunks } from "xsdgen/runtime";
import { createClient, createHandler } from "xsdgen/soap";
import { Account, elements, Iban, type Party, readAccount, Savings, writeAccount } from "./generated/index.js";

const account = readAccount("");
writeAccount(account);
writeAccount(clone(account, { name: "x" }));
writeAccount({ ...account, name: "x" });
writeAccount({ other: null });
writeAccount(new Savings({ iban: "x", rate: 1 }));
writeAccount(new Iban({ iban: "x" }));
writeChunks(elements.Account, account);
export const party: Party = new Account({ iban: "x" });
export const narrowed: [undefined | number | null, number | undefined] = [
  account.iban === undefined ? (account.other satisfies number | null) : (account.other satisfies undefined),
  account instanceof Savings ? account.rate : undefined,
];
export const each: AsyncIterable<string> = readEach(elements.Account, Account, "iban", "");
// @ts-expect-error it lacks the choice of its base
new Savings({ rate: 1 });
// @ts-expect-error it lacks its own
new Savings({ iban: "x" });
// @ts-expect-error the restriction has no such branch
new Iban({ other: 1 });
// @ts-expect-error two branches
writeChunks(elements.Account, { iban: "x", other: 1 });

const message = { body: elements.Account };
const service = { version: "1.1", url: "", operations: { open: { action: "", input: message, output: message } } } as const;
const client = createClient(service);
writeAccount(await client.open({ iban: "x" }));
// @ts-expect-error no branch
await client.open({});
// @ts-expect-error no argument is no branch either
await client.open();
createHandler(service, { open: (request) => (request.iban === undefined ? { other: request.other } : request) });
// @ts-expect-error an answer with two branches
createHandler(service, { open: () => ({ iban: "x", other: 1 }) });
`;

const schema = xsd(
  ACCOUNTS +
    Object.entries(CASES)
      .map(([name, [content]]) => root(content, name))
      .join(""),
);
const { code, folder, outDir } = await generateFrom(
  { "a.xsd": schema, "program.ts": PROGRAM },
  { choices: "strict", flatten: "Flattened" },
);

const literalOf = (keys) =>
  `{ ${keys.replace(/(\w+)(\*?)/g, (_, key, many) => `${key}: ${many ? "[1]" : "1"},`)} }`;
const calls = Object.entries(CASES).flatMap(([name, [, ...lists]]) =>
  lists.flat().map((keys) => `code.write${name}(${literalOf(keys)});`),
);
writeFileSync(
  path.join(folder, "calls.ts"),
  ['import * as code from "./generated/index.js";', ...calls].join("\n"),
);
const errors = typeErrors([folder])
  .split(/\n(?! )/)
  .filter(Boolean);
const errorFor = (name, keys) => {
  const line = calls.indexOf(`code.write${name}(${literalOf(keys)});`) + 2;
  return errors.find((error) => error.includes(`calls.ts(${line},`));
};

describe("with strict choices", () => {
  test.each(Object.entries(CASES))(
    "the compiler accepts just the valid literals of %s",
    (name, [, valid, invalid]) => {
      expect([...valid, ...invalid].filter((keys) => !errorFor(name, keys))).toEqual(valid);
    },
  );

  test("its messages say the rule", () => {
    for (const keys of ["", "a b"])
      expect(errorFor("Plain", keys)).toContain(`'PlainWith<"exactly one of a or b">'`);
    expect(errorFor("Sequences", "c")).toContain("exactly one of a or c + d");
    expect(errorFor("Nested", "b")).toContain("exactly one of a or b + (c or d)");
    expect(errorFor("InOptional", "a")).toContain("at most one of a + (b or c)");
    expect(errorFor("EitherOrBoth", "")).toContain("exactly one of a or b alone");
    expect(errorFor("Optional", "a b")).toContain("at most one of a or b");
    expect(errorFor("Flattened", "")).toContain("at least one of a or b + c");
  });

  test("derived types, narrowing, SOAP methods and the runtime's functions are typed", () => {
    expect(errors.filter((error) => !error.includes("calls.ts"))).toEqual([]);
  });

  test("a choice that is too large says that it is not checked", () => {
    expect(readFileSync(path.join(outDir, "types.ts"), "utf8")).toContain(
      "Set exactly one of `e0`, `e1`, `e2` or 27 more. Only the writer checks this",
    );
  });

  test("the writer supplies the fixed value that a branch may leave out", () => {
    expect(code.writeFixed({ c: 2 }, BARE)).toBe("<Fixed><b>1</b><c>2</c></Fixed>");
  });

  test("values are instances of their classes, as ever", () => {
    const { Account, Party, Savings, readAccount, writeAccount } = code;
    const xml = `<account ${XSI} xsi:type="Savings"><iban>x</iban><rate>1</rate></account>`;
    const savings = clone(readAccount(xml));
    expect(savings).toStrictEqual(new Savings({ iban: "x", rate: 1 }));
    expect([savings instanceof Account, savings instanceof Party, Savings.name]).toEqual([
      true,
      true,
      "Savings",
    ]);
    expect(writeAccount(savings, BARE)).toBe(xml);
  });
});
