import type { Value } from "../template.ts";

export type Operator =
  "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "%" | "..";

export type Access = { key: Expression } | { method: string; args: Expression[] };

export interface Reference {
  kind: "reference";
  /** `$!name`, which prints nothing when it has no value. */
  quiet: boolean;
  name: string;
  accesses: Access[];
}

export type Expression =
  | Reference
  | { kind: "literal"; value: Value }
  | { kind: "interpolation"; text: string }
  | { kind: "list"; items: Expression[] }
  | { kind: "map"; entries: [Expression, Expression][] }
  | { kind: "not"; operand: Expression }
  | { kind: "binary"; operator: Operator; left: Expression; right: Expression };

export type Directive =
  | { kind: "output"; reference: Reference; slashes: number; source: string }
  | { kind: "set"; name: string; value: Expression }
  | { kind: "if"; condition: Expression; body: Part[]; otherwise: Part[] }
  | { kind: "foreach"; name: string; list: Expression; body: Part[] }
  | { kind: "break" }
  | { kind: "macro"; name: string; parameters: string[]; body: Part[] }
  | { kind: "call"; name: string; args: Expression[]; source: string }
  | { kind: "parse" | "include"; name: Expression };

export type Part = string | Directive;
