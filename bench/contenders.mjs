// Each contender loads what it needs, and gives a function that does its job once.
import { readFileSync } from "node:fs";

const WITH_ATTRIBUTES = { ignoreAttributes: false };
const CHUNK_BYTES = 65_536;

/** The same job for this build and for the release. */
function bothBuilds(prepare) {
  return {
    xsdgen: async (subject) => prepare(await import(subject.url), subject),
    async release(subject) {
      if (!subject.releaseUrl) throw new Error("no --release was given");
      return prepare(await import(subject.releaseUrl), subject);
    },
  };
}

/** xsdgen, the release, JAXB and libxml2-validating check the document against its schema. */
const read = {
  ...bothBuilds(
    (code, { xml }) =>
      () =>
        code.read(xml),
  ),
  async jaxb(subject) {
    const { startJaxb } = await import("./jaxb.mjs");
    return startJaxb(subject);
  },
  async libxml2({ file }) {
    const { XmlDocument } = await import("libxml2-wasm");
    const bytes = readFileSync(file);
    return () => XmlDocument.fromBuffer(bytes).dispose();
  },
  async "libxml2-validating"({ schema, file }) {
    const { XmlDocument, XsdValidator } = await import("libxml2-wasm");
    const { xmlRegisterFsInputProviders } = await import("libxml2-wasm/lib/nodejs.mjs");
    xmlRegisterFsInputProviders();
    const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(schema), { url: schema }));
    const bytes = readFileSync(file);
    return () => {
      const document = XmlDocument.fromBuffer(bytes);
      validator.validate(document);
      document.dispose();
    };
  },
  async "fast-xml-parser"({ xml }) {
    const { XMLParser } = await import("fast-xml-parser");
    return () => new XMLParser(WITH_ATTRIBUTES).parse(xml);
  },
  async xml2js({ xml }) {
    const { parseStringPromise } = await import("xml2js");
    return () => parseStringPromise(xml);
  },
  async saxes({ xml }) {
    const { SaxesParser } = await import("saxes");
    return () => {
      const parser = new SaxesParser();
      for (const event of ["opentag", "text", "closetag"]) parser.on(event, () => {});
      parser.write(xml).close();
    };
  },
};

/** `readEach` of the root's longest member, from bytes in chunks as a file's stream gives them. */
const stream = bothBuilds((code, { file, xml }) => {
  const { name, value } = code.read(xml);
  const [, root] = Object.entries(code.elements).find(([key]) => letters(key) === letters(name));
  const lengthOf = (key) => (Array.isArray(value[key]) ? value[key].length : 0);
  const [member] = Object.keys(value).sort((a, b) => lengthOf(b) - lengthOf(a));
  const owner = value.constructor;
  const bytes = readFileSync(file);
  const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, at) =>
    bytes.subarray(at * CHUNK_BYTES, (at + 1) * CHUNK_BYTES),
  );
  return async () => {
    const values = code.readEach(root, owner, member, chunks);
    while (!(await values.next()).done);
  };
});

const letters = (name) => name.replace(/.*:|[\W_]/g, "").toLowerCase();

const write = {
  ...bothBuilds((code, { xml }) => {
    const value = code.read(xml);
    return () => Buffer.from(code.write(value));
  }),
  async "fast-xml-parser"({ xml }) {
    const { XMLBuilder, XMLParser } = await import("fast-xml-parser");
    const value = new XMLParser(WITH_ATTRIBUTES).parse(xml);
    return () => Buffer.from(new XMLBuilder(WITH_ATTRIBUTES).build(value));
  },
  async xml2js({ xml }) {
    const { Builder, parseStringPromise } = await import("xml2js");
    const value = await parseStringPromise(xml);
    return () => Buffer.from(new Builder({ renderOpts: { pretty: false } }).buildObject(value));
  },
};

export const JOBS = { read, stream, write };

/** The document's text, for the contenders that take text. */
export function textOf(file) {
  const bytes = readFileSync(file);
  const encoding = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  return new TextDecoder(encoding).decode(bytes);
}
