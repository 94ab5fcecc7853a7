import { RugError } from "../../errors.ts";
import { didYouMean } from "../../nearest.ts";
import { NAMED_PATTERNS } from "../../operations/patterns.ts";
import { javaRegex } from "../../regex/java-regex.ts";
import type { DslFile } from "../dsl-file.ts";
import type { Annotation, Parameter, Pattern } from "../syntax.ts";

/** The `typeof` of each value that an annotation may have. */
type Allowed = Record<string, string[]>;

const TEXT = ["string"];
const ON_OPERATIONS: Allowed = { description: TEXT, tag: TEXT, generator: ["string", "undefined"] };
const ON_PARAMETERS: Allowed = {
  ...{ description: TEXT, displayName: TEXT, validInput: TEXT, tag: TEXT, defaultRef: TEXT },
  ...{ minLength: ["number"], maxLength: ["number"], default: ["string", "number", "boolean"] },
  ...{ optional: ["undefined"], hide: ["undefined"] },
};
const ADVICE: Record<string, string> = {
  string: "needs a string after it",
  number: "needs a number after it",
  undefined: "takes no value",
};

export interface OperationNotes {
  description: string;
  tags: string[];
  /** From the old `@generator`: true, or the generator's name. */
  generator?: string | true;
}

export function readOperationNotes(file: DslFile, annotations: Annotation[]): OperationNotes {
  const { description = "", generator } = read(file, annotations, ON_OPERATIONS, "an operation");
  const tags = annotations.filter(({ name }) => name === "tag").map(({ value }) => String(value));
  return { description: String(description), tags, generator: generator as OperationNotes["generator"] };
}

/** As `@Parameter` would declare it. */
export function readParameter(file: DslFile, { annotations, name, pattern }: Parameter): object {
  const { optional, hide, tag, defaultRef, ...notes } = read(file, annotations, ON_PARAMETERS, "a param");
  const required = !optional && notes.default === undefined;
  return { ...readPattern(file, pattern), ...notes, name: name.text, required, displayable: !hide };
}

function read(
  file: DslFile,
  annotations: Annotation[],
  allowed: Allowed,
  subject: string,
): Record<string, Annotation["value"]> {
  for (const { name, value, at } of annotations) {
    const types = Object.hasOwn(allowed, name) ? allowed[name] : undefined;
    if (!types) {
      const known = Object.keys(allowed).map((key) => `@${key}`);
      const advice = didYouMean(`@${name}`, known) || ` Use ${known.join(", ")}.`;
      throw file.fault(`@${name} cannot be put on ${subject}.${advice}`, at);
    }
    if (!types.includes(typeof value)) throw file.fault(`@${name} ${ADVICE[types[0] as string]}.`, at);
  }
  return Object.fromEntries(annotations.map(({ name, value }) => [name, value ?? true]));
}

function readPattern(file: DslFile, pattern: Pattern): { pattern: string; validInput?: string } {
  if (pattern.kind === "list") {
    const choices = pattern.values.map((value) => value.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    return { pattern: `^(?:${choices.join("|")})$`, validInput: `one of ${pattern.values.join(", ")}` };
  }
  const { text, at } = pattern;
  if (NAMED_PATTERNS.has(text)) return { pattern: text };
  if (pattern.kind === "named") {
    throw file.fault(`There is no pattern ${text}.${didYouMean(text, NAMED_PATTERNS.keys())}`, at);
  }
  try {
    javaRegex(text);
  } catch (error) {
    throw error instanceof RugError ? new RugError(error.reason, file.locate(at)) : error;
  }
  if (/^\^.*\$$/s.test(text)) return { pattern: text };
  // Before anchors were required, a pattern was searched for.
  return {
    pattern: `^[\\s\\S]*?(?:${text})[\\s\\S]*$`,
    validInput: `text that contains a match for ${text}`,
  };
}
