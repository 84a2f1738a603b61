import { expect } from "vitest";
import { sample } from "xsdgen/sample";
import { generateFrom, xsd } from "../support/generated.js";
import { verdicts } from "../support/libxml.js";

export {
  attribute,
  element,
  extension,
  faultOf,
  MANY,
  OPTIONAL,
  sequence,
} from "../runtime/write/support.js";

/** An anonymous restriction. A facet's value may be a list of values. */
export function restricted(base, facets) {
  const tags = Object.entries(facets).flatMap(([name, values]) =>
    [values].flat().map((value) => `<xs:${name} value="${value}"/>`),
  );
  return `<xs:simpleType><xs:restriction base="${base}">${tags.join("")}</xs:restriction></xs:simpleType>`;
}

/** The code for a schema, with ways to see the samples of its roots. */
export async function sampled(body, options = {}) {
  const files = { "schema.xsd": xsd(body) };
  const { code } = await generateFrom(files, options);
  const value = (root, sampleOptions) => sample(code.elements[root], sampleOptions);
  const xml = (root, sampleOptions) =>
    code[`write${root}`](value(root, sampleOptions), { declaration: false });
  return {
    code,
    value,
    xml,
    /** Expects libxml2 to accept the samples of these roots, in both forms and from several seeds. */
    async expectValid(roots) {
      const documents = roots.flatMap((root) =>
        [1, 2, 3, 4, 5].flatMap((seed) => ["required", "all"].map((members) => xml(root, { members, seed }))),
      );
      const accepted = await verdicts(files, documents);
      expect(documents.filter((_, at) => !accepted[at])).toEqual([]);
    },
  };
}
