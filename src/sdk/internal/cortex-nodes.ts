import type { GraphNode } from "../rug/tree/PathExpression";
import { CORTEX_SCHEMA } from "./cortex-schema";

type Schema = typeof CORTEX_SCHEMA;
type TypeName = keyof Schema;

interface Primitives {
  string: string;
  number: number;
  boolean: boolean;
}

type ValueOf<Kind> = Kind extends keyof Primitives
  ? Primitives[Kind]
  : Kind extends TypeName
    ? CortexNode<Kind>
    : Kind extends `${infer Item extends TypeName}[]`
      ? CortexNode<Item>[]
      : never;

export type CortexNode<Name extends TypeName> = GraphNode & {
  readonly [Field in keyof Schema[Name]]: ValueOf<Schema[Name][Field]>;
};

type BuilderName<Field, Kind> = `${Kind extends `${string}[]` ? "add" : "with"}${Capitalize<Field & string>}`;

/** A node to build in a test or an example: `withTitle(…)` sets a field, and `addLabels(…)` extends a list. */
export type CortexStub<Name extends TypeName> = CortexNode<Name> & {
  [Field in keyof Schema[Name] as BuilderName<Field, Schema[Name][Field]>]: <Self>(
    this: Self,
    ...values: Schema[Name][Field] extends `${infer Item}[]`
      ? ValueOf<Item>[]
      : [ValueOf<Schema[Name][Field]>]
  ) => Self;
};

export function stubClass<Name extends TypeName>(name: Name): new () => CortexStub<Name> {
  class Stub implements GraphNode {
    nodeName(): string {
      return name;
    }

    nodeTags(): string[] {
      return [name, "-dynamic"];
    }
  }
  for (const [field, kind] of Object.entries<string>(CORTEX_SCHEMA[name])) {
    addField(Stub.prototype, name, field, kind.endsWith("[]"));
  }
  return Stub as unknown as new () => CortexStub<Name>;
}

/** A field that is set becomes the stub's own property, and hides the getter that complains. */
function addField(prototype: object, typeName: string, field: string, isList: boolean): void {
  const builder = `${isList ? "add" : "with"}${field.charAt(0).toUpperCase()}${field.slice(1)}`;
  Object.defineProperty(prototype, field, {
    get(): never {
      throw new Error(`This ${typeName} stub has no ${field}. Set it with ${builder}(…).`);
    },
  });
  Object.defineProperty(prototype, builder, {
    value(this: object, ...values: unknown[]): object {
      const earlier = Object.getOwnPropertyDescriptor(this, field)?.value ?? [];
      const value = isList ? [...earlier, ...values.flat()] : values[0];
      return Object.defineProperty(this, field, { value, enumerable: true, configurable: true });
    },
  });
}
