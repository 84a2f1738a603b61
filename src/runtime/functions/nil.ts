import { isObject } from "../base/records.js";

/** An element that is `xsi:nil` but has attributes: the members `Attribute` of `T`. */
export type XmlNil<T, Attribute extends keyof T> = { $nil: true } & Pick<T, Attribute>;

/** Whether a value stands for `xsi:nil`, be it `null` or a nil element with attributes. */
export function isNil(value: unknown): value is null | { $nil: true } {
  return value === null || (isObject(value) && value["$nil"] === true);
}
