export type NodeTest = { kind: "type"; name: string } | { kind: "name"; name: string } | { kind: "any" };

export interface Step {
  /** `dot` is `.name`: a dot-file if there is one, and else the same as `self`. */
  axis: "child" | "descendant" | "self" | "dot" | "property" | "edge";
  edge?: string;
  test: NodeTest;
  predicates: Condition[];
}

export type Path = Step[];

export type Literal = string | number | boolean | null;

export type Argument = { kind: "text"; text: string } | { kind: "path"; path: Path };

export type Condition =
  | { kind: "and" | "or"; left: Condition; right: Condition }
  | { kind: "not"; operand: Condition }
  | { kind: "constant"; value: boolean }
  /** `[…]?`, which names data to load and always holds. */
  | { kind: "optional"; operand: Condition }
  | { kind: "position"; position: number }
  | { kind: "property"; name: string; expected: Literal }
  | { kind: "call"; name: string; args: Literal[]; expected: Literal }
  | { kind: "contains" | "starts-with"; subject: Argument; part: Argument }
  | { kind: "exists"; path: Path };
