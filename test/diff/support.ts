import path from "node:path";
import { XmlDocument, XmlValidateError, XsdValidator } from "libxml2-wasm";
import { diffSchemas } from "xsdgen";
import { folderWith } from "../support/generated.js";

/** The changes between the texts of two schemas. */
export function diffTexts(old, now, options = {}, extension = "xsd") {
  const [oldName, newName] = [`old.${extension}`, `new.${extension}`];
  const folder = folderWith({ [oldName]: old, [newName]: now });
  return diffSchemas({ old: path.join(folder, oldName), new: path.join(folder, newName), ...options });
}

/** Which of some documents libxml2 accepts. Nothing if it refuses the schema. It runs in this thread, which is quick. */
export function acceptedBy(xsd, documents) {
  const schema = XmlDocument.fromString(xsd);
  let validator;
  try {
    validator = XsdValidator.fromDoc(schema);
    return documents.map((xml) => isValid(validator, xml));
  } catch (error) {
    if (validator) throw error;
    return undefined;
  } finally {
    validator?.dispose();
    schema.dispose();
  }
}

function isValid(validator, xml) {
  const document = XmlDocument.fromString(xml);
  try {
    validator.validate(document);
    return true;
  } catch (error) {
    if (error instanceof XmlValidateError) return false;
    throw error;
  } finally {
    document.dispose();
  }
}
