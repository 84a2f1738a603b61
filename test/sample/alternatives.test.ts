import { expect, it } from "vitest";
import { attribute, element, extension, sampled, sequence } from "./support.js";

const alternative = (type, test) => `<xs:alternative type="${type}" ${test ? `test="${test}"` : ""}/>`;
const withAlternatives = (name, ...alternatives) =>
  `<xs:element name="${name}" type="Base">${alternatives.join("")}</xs:element>`;

const { code, value } = await sampled(
  sequence([], attribute("kind") + attribute("size", "xs:int"), 'name="Base"') +
    extension("Large", "Base", [element("weight", "xs:int")]) +
    withAlternatives(
      "parcel",
      alternative("Large", "@kind = 'box' and @size > 500"),
      alternative("xs:error"),
    ) +
    element(
      "shelf",
      sequence(
        [withAlternatives("item", alternative("Large", "@unit = 'kg'"))],
        attribute("unit", "xs:string", 'use="required" fixed="kg" inheritable="true"'),
      ),
    ),
  { xsdVersion: "1.1" },
);

it.each([1, 2, 3])("a sample has the attributes that select its type alternative, with seed %i", (seed) => {
  const parcel = value("Parcel", { seed });
  expect(parcel).toBeInstanceOf(code.Large);
  expect(parcel).toMatchObject({ kind: "box", size: 501 });
});

it("a sample takes the type alternative that an inherited attribute selects", () => {
  expect(value("Shelf").item).toBeInstanceOf(code.Large);
});
