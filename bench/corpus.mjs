// Published documents, which the repository cannot hold. `corpus` is the folder that has them under data/real.
import { readFileSync } from "node:fs";
import path from "node:path";
import { save } from "./build.mjs";

export const PUBLISHED = {
  ubl(corpus) {
    const subject = locate(corpus, "ubl", "maindoc/UBL-Invoice-2.1.xsd", "024-UBL-Invoice-2.1-Example.xml");
    const example = readFileSync(subject.file, "utf8");
    const long = example.replace(/\s*<cac:InvoiceLine>.*<\/cac:InvoiceLine>/s, (lines) => lines.repeat(500));
    return { ...subject, small: subject.file, file: save("invoice.xml", long) };
  },
  sabre: (corpus) =>
    locate(corpus, "sabre", "BargainFinderMaxRS_v1-9-7.xsd", "000-bargain_finder_max_rs.xml"),
  netex: (corpus) =>
    locate(corpus, "netex", "NeTEx_publication-NoConstraint.xsd", "023-Netex_uk_underground_1.xml"),
};

function locate(corpus, standard, schema, document) {
  const folder = path.join(corpus, "data/real", standard);
  return { schema: path.join(folder, "schemas", schema), file: path.join(folder, "documents", document) };
}
