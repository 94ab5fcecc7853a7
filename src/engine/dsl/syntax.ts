// The trees that dsl.peggy builds. `at` and `end` are offsets in the file.

export interface Word {
  text: string;
  at: number;
}

export interface Spanned {
  at: number;
  end: number;
}

export interface Argument {
  name?: Word;
  value: Expression;
}

export type Call = { kind: "call"; parts: [Word, ...Word[]]; args: Argument[] } & Spanned;
export type Script = { kind: "script"; text: string } & Spanned;
export type Query = { kind: "query"; expression: string; property?: string } & Spanned;

export type Expression =
  | Call
  | Script
  | Query
  | (Spanned &
      (
        | { kind: "literal"; value: string | number | boolean }
        | { kind: "variable"; name: string }
        | { kind: "not"; operand: Expression }
        | { kind: "equals"; left: Expression; right: Expression }
        | { kind: "and" | "or"; operands: Expression[] }
      ));

export interface Run {
  kind: "run";
  name: Word;
  args: Required<Argument>[];
}

export interface Delegation extends Omit<Run, "kind"> {
  kind: "editWith" | "reviewWith";
  outcomes: Record<string, Step>;
}

export interface With {
  kind: "with";
  type: Word;
  alias?: string;
  condition?: Expression;
  steps?: Step[];
  at: number;
}

export type Step = With | Delegation | { kind: "do"; call: Call };
export type Action = With | Run | Script;

export interface Annotation {
  name: string;
  value?: string | number | boolean;
  at: number;
}

export type Pattern = { at: number } & (
  | { kind: "named" | "regex"; text: string }
  | { kind: "list"; values: string[] }
);

export interface Parameter {
  kind: "param";
  annotations: Annotation[];
  name: Word;
  pattern: Pattern;
}

export type Declaration =
  | Parameter
  | { kind: "let"; name: Word; value: Expression }
  | { kind: "uses" | "precondition" | "postcondition"; name: Word };

export interface Operation {
  annotations: Annotation[];
  kind: "editor" | "generator" | "reviewer" | "predicate" | "executor";
  name: Word;
  declarations: Declaration[];
  body: Action[];
  success?: string;
}

export type Source = Spanned &
  (
    | { kind: "text"; path: string; content: string }
    | { kind: "copy"; path: string; original: string }
    | { kind: "directory"; directory: string }
    | { kind: "ArchiveRoot" | "Empty" }
  );

export interface Ending extends Spanned {
  kind: "ending";
  name: "NoChange" | "NotApplicable" | "ShouldFail" | "MissingParameters" | "InvalidParameters";
}

export interface ScenarioSyntax {
  title: string;
  isDebug: boolean;
  declarations: Declaration[];
  sources: Source[];
  /** The last is under test. Those before it prepare the project. */
  runs: Run[];
  outcome: Ending | Expression;
  at: number;
}

/** The checks of a scenario, each of which is reported by itself. */
export function checksOf({ outcome }: ScenarioSyntax): Expression[] {
  if (outcome.kind === "ending") return [];
  return outcome.kind === "and" ? outcome.operands : [outcome];
}

/** The name by which to find a Rug, given what is in `uses`. */
export function usedName(declarations: Declaration[], name: string): string {
  const used = declarations.filter(({ kind }) => kind === "uses").map((declaration) => declaration.name.text);
  return used.find((qualified) => qualified.split(/[.:]/).at(-1) === name) ?? name;
}
