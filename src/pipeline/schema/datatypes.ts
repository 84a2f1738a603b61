import {
  builtinType,
  type Conversion,
  convert,
  type Datatype,
  listOf,
  restrict,
  unionOf,
  type XsdVersion,
} from "../../runtime/datatypes/index.js";
import type { SimpleType } from "./components.js";
import { translateFacets } from "./patterns.js";

/** Gives the runtime's datatype for each simple type, so that schemas and documents obey the same code. */
export function createDatatypes(
  conversionOf?: (type: SimpleType) => Conversion | undefined,
  version?: XsdVersion,
): (type: SimpleType) => Datatype {
  const known = new Map<SimpleType, Datatype>();

  function datatypeOf(type: SimpleType): Datatype {
    let datatype = known.get(type);
    if (!datatype) {
      datatype = derive(type);
      const conversion = conversionOf?.(type);
      if (conversion) datatype = convert(datatype, conversion);
      known.set(type, datatype);
    }
    return datatype;
  }

  function derive(type: SimpleType): Datatype {
    switch (type.kind) {
      case "builtin":
        return builtinType(type.name, version);
      case "restriction":
        return restrict(datatypeOf(type.base), translateFacets(type.facets), type.name);
      case "list":
        return listOf(datatypeOf(type.item), type.name);
      case "union":
        return unionOf(type.members.map(datatypeOf), type.name);
    }
  }

  return datatypeOf;
}
