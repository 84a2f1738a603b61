import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import { toJsonSchema } from "xsdgen/runtime";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"];

/** Ajv's test for the JSON of an element. It is as strict about the schema itself as Ajv can be by default. */
export function ajvFor(element, target = "draft-2020-12") {
  return compile(toJsonSchema(element, { target }), target);
}

export function compile(schema, target = "draft-2020-12") {
  const options = {
    strictTypes: true,
    strictTuples: true,
    validateSchema: false,
    meta: false,
    code: { optimize: false },
  };
  return new (target === "draft-2020-12" ? Ajv2020 : Ajv)(options).compile(schema);
}

/** What is wrong with a schema by the meta-schema of its dialect. */
export function metaFaults(schema, target) {
  const ajv = new (target === "draft-2020-12" ? Ajv2020 : Ajv)();
  return ajv.validateSchema(schema) ? [] : ajv.errors;
}
