/** An ADO.NET DataSet or DataTable, as .NET sends one: an XML Schema of its tables, then a DiffGram with their rows. */
import { describeValue, isObject, XmlError } from "../runtime/base/index.js";
import type { QName, XmlNode } from "../runtime/core.js";
import { builtinType, type Datatype, isBuiltinName, ValueError } from "../runtime/datatypes/index.js";
import { isNode } from "../runtime/embedding.js";
import { XML, XS, XSI } from "../runtime/xml/index.js";
import { attributeOf, childNamed, childrenOf, instanceTypeOf, isNilNode, nameIn } from "./nodes.js";

const DIFFGRAM = "urn:schemas-microsoft-com:xml-diffgram-v1";
const MSDATA = "urn:schemas-microsoft-com:xml-msdata";

/** A row's values, by the names of their columns. */
export type DataRow = Record<string, unknown>;

interface Table {
  /** By their names in XML. A column that is not of a simple type has none. */
  readonly columns: Map<string, Datatype | undefined>;
  /** The name of the column that is the text of the row's element, if there is one. */
  text?: string;
  /** The tables whose rows stand inside this one's. */
  readonly nested: Set<string>;
}

/**
 * The current rows of each table, typed by the schema that came with them. `value` is the member that holds the
 * DataSet, or its element as a node.
 *
 * @throws XmlError
 */
export function readDataSet(value: object | null | undefined): Record<string, DataRow[]> {
  const nodes = nodesIn(value);
  const diffgram = nodes.find(({ namespace, local }) => namespace === DIFFGRAM && local === "diffgram");
  if (!diffgram)
    throw new XmlError(
      "missing",
      `expected a DataSet, which has a <diffgram>, but found ${describeValue(value)}`,
    );
  const tables = tablesOf(nodes.filter(({ namespace, local }) => namespace === XS && local === "schema"));
  const rows = new Map([...tables.keys()].map((name) => [name, [] as XmlNode[]]));

  // The rest of a DiffGram holds the rows as they were before a change, and errors.
  const current = childrenOf(diffgram).filter(({ namespace }) => namespace !== DIFFGRAM);
  const queue = current.flatMap(childrenOf);
  for (const node of queue) {
    const table = tables.get(node.local);
    const list = rows.get(node.local);
    if (!table || !list) {
      const path = `/diffgram/${node.local}`;
      throw new XmlError("unexpected", "no schema that came with the DataSet declares this table", { path });
    }
    list.push(node);
    for (const child of childrenOf(node)) if (table.nested.has(child.local)) queue.push(child);
  }
  const entries = [...tables].map(([name, table]) => {
    const read = (row: XmlNode, index: number): DataRow =>
      readRow(row, table, `/diffgram/${name}[${index + 1}]`);
    return [decodeName(name), inRowOrder(rows.get(name) ?? []).map(read)] as const;
  });
  return Object.fromEntries(entries);
}

/** The rows of a nested table are spread over their parents, and each says where in its table it belongs. */
function inRowOrder(rows: XmlNode[]): XmlNode[] {
  const orderOf = (row: XmlNode): number => Number(attributeOf(row, MSDATA, "rowOrder"));
  return rows.some((row) => Number.isNaN(orderOf(row)))
    ? rows
    : rows.sort((one, other) => orderOf(one) - orderOf(other));
}

/** A WSDL declares the two elements in several ways, so they are in one member or two, or in an array. */
function nodesIn(value: unknown): XmlNode[] {
  if (isNode(value)) return [value, ...childrenOf(value)];
  return isObject(value) || Array.isArray(value) ? Object.values<unknown>(value).flat().filter(isNode) : [];
}

function tablesOf(schemas: readonly XmlNode[]): Map<string, Table> {
  const globals = schemas.flatMap(childrenOf);
  const globalNamed = (kind: string, name: QName | undefined): XmlNode | undefined =>
    name && globals.find((each) => each.local === kind && attributeOf(each, "", "name") === name.local);
  const declarationOf = (node: XmlNode): XmlNode => globalNamed(node.local, nameAt(node, "ref")) ?? node;
  /** A column that holds an object of .NET has a complex type too. */
  const rowTypeOf = (element: XmlNode): XmlNode | undefined =>
    attributeOf(element, MSDATA, "DataType") === undefined
      ? (childNamed(element, "complexType") ?? globalNamed("complexType", nameAt(element, "type")))
      : undefined;

  function simpleTypeOf(declaration: XmlNode): Datatype | undefined {
    const seen = new Set([declaration]);
    for (const node of seen) {
      const name = nameAt(node, "type") ?? nameAt(node, "base");
      if (name?.namespace === XS) return builtinNamed(name);
      const next =
        globalNamed("simpleType", name) ?? childNamed(node, "simpleType") ?? childNamed(node, "restriction");
      if (next) seen.add(next);
    }
    return undefined;
  }

  const tables = new Map<string, Table>();
  const sets = globals.filter((each) => attributeOf(each, MSDATA, "IsDataSet") === "true");
  const queue = sets.flatMap((set) => membersOf(rowTypeOf(set))).map(declarationOf);
  for (const element of queue) {
    const [name, type] = [attributeOf(element, "", "name") ?? "", rowTypeOf(element)];
    if (!type || tables.has(name)) continue;
    const table: Table = { columns: new Map(), nested: new Set() };
    tables.set(name, table);
    for (const member of membersOf(type).map(declarationOf)) {
      const column = attributeOf(member, "", "name") ?? "";
      if (rowTypeOf(member)) queue.push(member);
      if (rowTypeOf(member)) table.nested.add(column);
      else table.columns.set(column, simpleTypeOf(member));
    }
    const content = childNamed(type, "simpleContent");
    const extension = childNamed(content, "extension");
    if (!content || !extension) continue;
    table.text = attributeOf(content, MSDATA, "ColumnName") ?? `${name}_Text`;
    table.columns.set(table.text, simpleTypeOf(extension));
  }
  return tables;
}

/** The elements and attributes that a complex type declares itself. */
function membersOf(type: XmlNode | undefined): XmlNode[] {
  return childrenOf(type).flatMap((node) =>
    node.local === "element" || node.local === "attribute"
      ? [node]
      : node.local === "annotation"
        ? []
        : membersOf(node),
  );
}

function readRow(row: XmlNode, { columns, text, nested }: Table, path: string): DataRow {
  const attributes = row.attributes.flatMap(({ namespace, local, value }) => {
    const name = namespace === MSDATA ? /^hidden(.+)/.exec(local)?.[1] : local;
    const isColumn = name !== undefined && ![DIFFGRAM, XSI, XML].includes(namespace);
    return isColumn ? [[name, parse(value, columns.get(name), row, `${path}/@${local}`)] as const] : [];
  });
  const cells = childrenOf(row)
    .filter(({ local }) => !nested.has(local))
    .map((cell) => [cell.local, readCell(cell, columns.get(cell.local), `${path}/${cell.local}`)] as const);
  const own = text === undefined ? [] : [[text, readCell(row, columns.get(text), path)] as const];
  return Object.fromEntries(
    [...attributes, ...cells, ...own].map(([name, value]) => [decodeName(name), value]),
  );
}

/** In a column of objects, each cell names its own type. */
function readCell(cell: XmlNode, type: Datatype | undefined, path: string): unknown {
  if (isNilNode(cell)) return null;
  if (cell.children.some(isNode)) return cell;
  return parse((cell.children as string[]).join(""), type ?? builtinNamed(instanceTypeOf(cell)), cell, path);
}

function parse(text: string, type: Datatype | undefined, node: XmlNode, path: string): unknown {
  try {
    const resolve = (prefix: string): string => nameIn(node, `${prefix}:_`).namespace;
    return type ? type.parse(text, { digits: 10_000, facets: true, resolve }) : text;
  } catch (error) {
    throw error instanceof ValueError ? new XmlError("value", error.finding, { path }) : error;
  }
}

function builtinNamed(name: QName | undefined): Datatype | undefined {
  return name?.namespace === XS && isBuiltinName(name.local, "1.0") ? builtinType(name.local) : undefined;
}

function nameAt(node: XmlNode, attribute: string): QName | undefined {
  const text = attributeOf(node, "", attribute);
  return text === undefined ? undefined : nameIn(node, text);
}

/** .NET spells a character that a name in XML cannot have by its code: `Unit_x0020_Price`. */
function decodeName(name: string): string {
  return name.replace(/_x((?:00(?:0[\da-f]|10))?[\da-f]{4})_/gi, (_, code: string) =>
    String.fromCodePoint(parseInt(code, 16)),
  );
}
