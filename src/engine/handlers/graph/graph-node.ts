import { CORTEX_SCHEMA } from "../../../sdk/internal/cortex-schema.ts";

type Schema = typeof CORTEX_SCHEMA;

export type CortexType = keyof Schema;
export type Primitive = string | number | boolean;
export type FieldValue = Primitive | GraphNode | GraphNode[] | null | undefined;

/** A function is called only if a handler or its expression asks for the field. */
export type Field = FieldValue | (() => FieldValue | Promise<FieldValue>);

export type FieldsOf<Type extends CortexType> = { [Name in keyof Schema[Type]]?: Field };

/** A node of the Cortex graph, as the engine's caller supplies it. */
export interface GraphNode {
  type: CortexType;
  /** Nodes of one type with the same key are the same node, and the first to be seen stands for all. */
  key: string;
  /** Its page on GitHub, for lifecycle messages. */
  url?: string;
  fields: Record<string, Field>;
}

export function isCortexType(name: string): name is CortexType {
  return Object.hasOwn(CORTEX_SCHEMA, name);
}

/** `string`, `Repo`, `Label[]` and the like. Undefined when the type has no such field. */
export function kindOf(type: CortexType, field: string): string | undefined {
  const kinds: Record<string, string> = CORTEX_SCHEMA[type];
  return Object.hasOwn(kinds, field) ? kinds[field] : undefined;
}

export function relationsOf(type: CortexType): { edge: string; target: CortexType }[] {
  return Object.entries<string>(CORTEX_SCHEMA[type]).flatMap(([edge, kind]) => {
    const target = kind.replace("[]", "");
    return isCortexType(target) ? [{ edge, target }] : [];
  });
}

/** The shortest chains of relations from one type to another. */
export function routesBetween(from: CortexType, to: CortexType): string[][] {
  const seen = new Set([from]);
  let routes = [{ edges: [] as string[], target: from }];
  while (routes.length > 0) {
    const longer = routes.flatMap(({ edges, target: end }) =>
      relationsOf(end).map(({ edge, target }) => ({ edges: [...edges, edge], target })),
    );
    const arrived = longer.filter(({ target }) => target === to);
    if (arrived.length > 0) return arrived.map(({ edges }) => edges);
    routes = longer.filter(({ target }) => !seen.has(target));
    for (const { target } of routes) seen.add(target);
  }
  return [];
}
