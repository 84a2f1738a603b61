import { memo } from "../../runtime/base/index.js";
import { isNCName, parseExpandedName } from "../../runtime/xml/index.js";
import { DistinctNames } from "../../runtime/xsd/index.js";
import type { Shape } from "./shape.js";

/** Names a type after its element, and after that element's parent too if the name is taken. */
export class TypeNames {
  private readonly byNamespace = new Map<string, DistinctNames>();

  /** The names that `xsi:type` uses in these shapes are not given away. */
  constructor(shapes: readonly Shape[]) {
    for (const variant of shapes.flatMap((shape) => shape.variants)) {
      const { namespace, local } = parseExpandedName(variant);
      this.namesIn(namespace).reserve(local);
    }
  }

  claim(shape: Shape): string {
    const names = this.namesIn(shape.namespace);
    const own = pascalName(shape);
    if (!names.has(own)) return names.claim(own);
    return names.claim(
      shape.variants.length > 0 || !shape.parent ? `${own}Base` : pascalName(shape.parent) + own,
    );
  }

  private namesIn(namespace: string): DistinctNames {
    return memo(this.byNamespace, namespace, () => new DistinctNames());
  }
}

function pascalName({ name }: Shape): string {
  const { local } = parseExpandedName(name);
  const pascal = local.replace(/(?:^[-._]*|[-._]+)(.)/gu, (_, first: string) => first.toUpperCase());
  return isNCName(pascal) ? pascal : local;
}
