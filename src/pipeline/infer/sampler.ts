import { type Place, XmlError } from "../../runtime/base/index.js";
import {
  expandedName,
  parseExpandedName,
  splitName,
  type StartTag,
  XmlParser,
  type XmlHandler,
  XS,
  XSI,
} from "../../runtime/xml/index.js";
import { checkedLiteral, type InstanceAttributes, readInstanceAttribute } from "./instance-attributes.js";
import type { ExpandedName, Form, Run, Shape } from "./shape.js";
import type { Survey } from "./survey.js";

/** Stands for any element of XSD's own, such as the schema that a DataSet carries. It is printed as a wildcard. */
const INLINE_SCHEMA = { namespace: XS, local: "schema" };

const NOT_BLANK = /[^ \t\r\n]/;

interface OpenElement extends InstanceAttributes {
  readonly shape: Shape;
  readonly local: string;
  readonly place: Place;
  readonly attributes: ExpandedName[];
  readonly runs: Run[];
  /** What stands before its first child. */
  text: string;
}

/** Adds one document to a survey, as its text is written to `parser`. */
export class Sampler implements XmlHandler {
  readonly parser = new XmlParser(this);
  private readonly survey: Survey;
  private readonly stack: OpenElement[] = [];
  /** How deep the parser is inside an inline schema. */
  private skipping = 0;

  constructor(survey: Survey) {
    this.survey = survey;
  }

  open(tag: StartTag): void {
    const { name, line, column } = tag;
    const place = { line, column };
    const parent = this.stack.at(-1);
    if (this.skipping > 0 || (parent && name.namespace === XS)) {
      if (parent && this.skipping++ === 0)
        addChild(parent, this.survey.shapeOf(INLINE_SCHEMA, parent.shape).name);
      return;
    }
    if (name.namespace === XS || name.namespace === XSI) {
      const advice =
        name.local === "schema" ? ': this is a schema already, which "xsdgen generate" takes' : "";
      throw new XmlError("unexpected", `<${name.local}> is in a namespace of XSD's own${advice}`, place);
    }

    this.survey.noteName(name);
    const shape = this.survey.shapeOf(name, parent?.shape);
    if (parent) addChild(parent, shape.name);
    const element: OpenElement = { shape, local: name.local, place, attributes: [], runs: [], text: "" };
    this.stack.push(element);
    this.readAttributes(tag, element);
  }

  text(text: string): void {
    const element = this.stack.at(-1);
    if (!element || this.skipping > 0) return;
    if (element.runs.length === 0) element.text += text;
    element.shape.hasText ||= NOT_BLANK.test(text);
  }

  close(): void {
    if (this.skipping > 0) {
      this.skipping--;
      return;
    }
    const element = this.stack.pop();
    if (!element) return;
    const { shape, builtin, variant, nil = false, attributes, runs, text } = element;
    if (nil && (runs.length > 0 || text !== "")) {
      throw new XmlError("value", `<${element.local}> is nil, so it must be empty`, element.place);
    }
    if (builtin) shape.builtins.add(builtin);
    if (builtin && builtin !== "anyType") {
      const subject = `<${element.local}> has the xsi:type xs:${builtin}`;
      if (runs.length + attributes.length > 0) {
        throw new XmlError("type", `${subject}, so it can have no attributes or children`, element.place);
      }
      if (!nil) checkedLiteral(subject, builtin, text, this.parser, element.place);
      return;
    }

    const form: Form = { variant, nil, attributes, runs };
    shape.forms.set(JSON.stringify(form), form);
    if (nil || runs.length > 0) return;
    shape.text.add(text);
    shape.hasCharacters ||= text !== "";
  }

  private readAttributes(tag: StartTag, element: OpenElement): void {
    const { survey } = this;
    for (const [index, name] of tag.attributeNames.slice(0, tag.attributeCount).entries()) {
      const value = tag.attributeValues[index] ?? "";
      if (name.namespace === XSI) {
        Object.assign(element, readInstanceAttribute(name.local, value, this.parser, element.place));
        element.shape.nillable ||= name.local === "nil";
        if (name.local === "type" && element.variant) {
          const prefix = splitName(value)[0].trim();
          survey.noteName({ namespace: parseExpandedName(element.variant).namespace, prefix });
        }
      } else if (name.namespace === XS) {
        throw new XmlError(
          "unexpected",
          `the attribute ${name.local} is in XSD's own namespace`,
          element.place,
        );
      } else {
        survey.noteName(name);
        survey.valuesOf(name, element.shape).add(value);
        element.attributes.push(expandedName(name));
      }
    }
  }
}

function addChild({ runs }: OpenElement, name: ExpandedName): void {
  const last = runs.at(-1);
  if (last?.name === name) last.repeats = true;
  else runs.push({ name, repeats: false });
}
