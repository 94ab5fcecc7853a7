import type { HandlerInfo, ParameterInfo, RugInfo, RugKind } from "../archive/archive.ts";
import { RugError } from "../errors.ts";
import { checkExpression } from "../handlers/event-expression.ts";
import { didYouMean } from "../nearest.ts";
import { javaRegex } from "../regex/java-regex.ts";
import { NAMED_PATTERNS } from "./patterns.ts";
import { faultIn } from "./validate-parameters.ts";

type Fields = Record<string, unknown>;

/** What a Rug says about itself. Where it is declared and whether it is listed are the archive's to say. */
export type RugDeclaration = Omit<RugInfo, "location" | "listed">;

export const ENTRY_METHODS: Record<RugKind, string> = {
  editor: "edit",
  generator: "populate",
  reviewer: "review",
  predicate: "holds",
  executor: "execute",
  "command-handler": "handle",
  "event-handler": "handle",
  "response-handler": "handle",
};

/** Gives a stranger's metadata its shape. */
export function readDeclaration(metadata: Fields): RugDeclaration {
  return {
    kind: String(metadata.kind) as RugKind,
    name: String(metadata.name),
    description: optionalText(metadata.description) ?? "",
    tags: list(metadata.tags).map(String),
    parameters: list(metadata.parameters).map((parameter) => readParameter(Object(parameter))),
    ...(String(metadata.kind).endsWith("-handler") && { handler: readHandler(metadata) }),
  };
}

/** Finds what would otherwise trouble a user and not the author. */
export function checkDeclaration({ kind, name, parameters, handler }: RugDeclaration): void {
  if (!Object.hasOwn(ENTRY_METHODS, kind)) throw new RugError(`${name} is of the unknown kind "${kind}".`);
  if (name === "" || /[:@=\p{Cc}]/u.test(name)) {
    throw new RugError(`${JSON.stringify(name)} cannot name a Rug. Use letters and digits, as in AddReadme.`);
  }
  if (kind === "event-handler") checkExpression(name, handler?.expression);
  for (const parameter of parameters) {
    const fault = patternFault(parameter.pattern) ?? defaultFault(parameter);
    if (fault) throw new RugError(`The parameter ${parameter.name} of ${name} ${fault}`);
  }
}

function patternFault(pattern: string): string | undefined {
  if (NAMED_PATTERNS.has(pattern)) return undefined;
  if (pattern === "") return "has no pattern. Give it one, such as Pattern.any.";
  if (pattern.startsWith("@"))
    return `has the unknown pattern ${pattern}.${didYouMean(pattern, NAMED_PATTERNS.keys())}`;
  if (!/^\^.*\$$/s.test(pattern))
    return `has the pattern ${pattern}, which must begin with ^ and end with $.`;
  javaRegex(pattern);
  return undefined;
}

function defaultFault(parameter: ParameterInfo): string | undefined {
  const fault = parameter.default === undefined ? undefined : faultIn(parameter.default, parameter);
  return fault && `has a default that it would refuse. ${fault}`;
}

function readHandler(metadata: Fields): HandlerInfo {
  return {
    intents: list(metadata.intent).map(String),
    mappedParameters: list(metadata.mappedParameters)
      .map(Object)
      .map(({ localKey, foreignKey }) => ({ name: String(localKey), source: String(foreignKey) })),
    secrets: list(metadata.secrets).map(String),
    expression: optionalText(metadata.expression),
    parsesJson: metadata.coercion === "JSON",
  };
}

function readParameter(fields: Fields): ParameterInfo {
  const fallback = optionalText(fields.default);
  return {
    name: String(fields.name),
    pattern: optionalText(fields.pattern) ?? "",
    required: fields.required !== false && fallback === undefined,
    default: fallback,
    description: optionalText(fields.description),
    displayName: optionalText(fields.displayName),
    validInput: optionalText(fields.validInput),
    displayable: fields.displayable !== false,
    minLength: optionalLength(fields.minLength),
    maxLength: optionalLength(fields.maxLength),
  };
}

function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function optionalText(value: unknown): string | undefined {
  return value === undefined || value === null || value === "" ? undefined : String(value);
}

/** The original wrote -1 for no limit. */
function optionalLength(value: unknown): number | undefined {
  return typeof value === "number" && value >= 0 ? value : undefined;
}
