// The parser alone, on one token that is split over very many chunks. Its time must grow in step with the token.
import { XmlParser } from "../dist/runtime/xml/index.js";
import { interleave, printTable, times } from "./measure.mjs";

/** Each has a ">", at which a token might have ended. */
const CHUNK = "some text > and some more of it ";

const TOKENS = {
  text: ["<a>", "</a>"],
  "CDATA section": ["<a><![CDATA[", "]]></a>"],
  comment: ["<a><!--", "--></a>"],
  attribute: ['<a b="', '"/>'],
  DOCTYPE: ['<!DOCTYPE a [<!ENTITY e "', '">]><a/>'],
};

function parse([start, end], chunks) {
  const parser = new XmlParser({ open() {}, text() {}, close() {} });
  parser.write(start);
  for (let count = 0; count < chunks; count++) parser.write(CHUNK);
  parser.end(end);
}

export async function compareTokenSizes() {
  const rows = [];
  for (const [name, token] of Object.entries(TOKENS)) {
    const tasks = { small: () => parse(token, 20_000), large: () => parse(token, 200_000) };
    const { small, large } = await interleave(tasks, { warmUp: 1, rounds: 3 });
    rows.push([name, large.ms.toFixed(0), times(large.ms / small.ms)]);
  }
  printTable(`Ten times the token, in chunks of ${CHUNK.length} characters`, ["", "median ms", "time"], rows);
}
