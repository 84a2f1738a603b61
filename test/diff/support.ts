import path from "node:path";
import { diffSchemas } from "xsdgen";
import { folderWith } from "../support/generated.js";
import { judge } from "../support/libxml.js";

/** The changes between the texts of two schemas. */
export function diffTexts(old, now, options = {}, extension = "xsd") {
  const [oldName, newName] = [`old.${extension}`, `new.${extension}`];
  const folder = folderWith({ [oldName]: old, [newName]: now });
  return diffSchemas({ old: path.join(folder, oldName), new: path.join(folder, newName), ...options });
}

/** Which of some documents libxml2 accepts under a schema's text. Nothing if it refuses the schema. */
export function acceptedBy(xsd, documents) {
  return judge({ "schema.xsd": xsd }, documents);
}
