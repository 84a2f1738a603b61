import { expect, it } from "vitest";
import { BARE, codeFor } from "../../support/generated.js";
import { complex, element, MANY, OPTIONAL, root, sequence } from "./support.js";

const optional = (name: string, type: string, value: string): string =>
  element(name, type, `${OPTIONAL} default="${value}"`);
const { readJob, writeJob, Size } = await codeFor(
  complex(
    "Size",
    '<xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="unit" default="mm"/></xs:extension></xs:simpleContent>',
  ) +
    root(
      "job",
      sequence(`
        ${optional("copies", "xs:int", "1")}
        ${optional("tags", "xs:NMTOKENS", "a b")}
        ${optional("size", "Size", "4")}
        ${element("note", "xs:int", `${MANY} default="7"`)}
        <xs:choice ${OPTIONAL}>${optional("mono", "xs:boolean", "true")}${optional("colour", "xs:string", "red")}</xs:choice>
        ${sequence(element("page", "xs:int") + optional("side", "xs:string", "front"), MANY)}`),
    ),
);
const apply = { defaults: "apply" };

it("gives an absent element its default, but adds no item and picks no branch", () => {
  expect(readJob("<job/>")).toEqual({});
  const job = readJob("<job/>", apply);
  expect(job).toEqual({ copies: 1, tags: ["a", "b"], size: { value: 4 } });
  expect(job.size).toBeInstanceOf(Size);
  expect(job.tags).not.toBe(readJob("<job/>", apply).tags);
});

it("undoes writing with omit, in the rounds of a sequence too", () => {
  const job = readJob(
    "<job><copies>1</copies><tags>c</tags><size>5</size><page>1</page><side>front</side></job>",
  );
  const xml = writeJob(job, { ...BARE, defaults: "omit" });
  expect(xml).toBe("<job><tags>c</tags><size>5</size><page>1</page></job>");
  expect(readJob(xml, apply)).toStrictEqual(job);
});

it("refuses a value of the option that only writing has", () => {
  expect(() => readJob("<job/>", { defaults: "always" })).toThrow('use "as-written" or "apply"');
});
