// An author's pattern can take for ever to match, so this runs only on a worker thread, under its deadline.
import type { ParameterInfo } from "../archive/archive.ts";
import { RugError } from "../errors.ts";
import { didYouMean } from "../nearest.ts";
import { javaRegex } from "../regex/java-regex.ts";
import type { Links } from "./links.ts";
import { acceptedValues, isSecretParameter } from "./parameters.ts";
import { NAMED_PATTERNS } from "./patterns.ts";
import type { ParameterProblem } from "./result.ts";

export class InvalidParameters extends RugError {
  constructor(
    rugName: string,
    readonly problems: ParameterProblem[],
  ) {
    super(`The parameters for ${rugName} are not valid. ${problems.map(({ message }) => message).join(" ")}`);
  }
}

/** The declared parameters' values, with defaults. Undeclared names are ignored, except by a DSL Rug. */
export function validateParameters(
  rug: { name: string; parameters: readonly ParameterInfo[]; links?: Links },
  given: Record<string, unknown>,
  otherProblems: readonly ParameterProblem[] = [],
): Record<string, string> {
  const undeclared = rug.links?.isDsl ? Object.entries(given) : [];
  const values = undeclared.filter((entry): entry is [string, string] => typeof entry[1] === "string");
  const problems = [...otherProblems];
  for (const parameter of rug.parameters) {
    const { name } = parameter;
    const value = (Object.hasOwn(given, name) ? given[name] : undefined) ?? parameter.default;
    if (value === undefined) {
      if (parameter.required) problems.push({ name, kind: "missing", message: `${name} is required.` });
      continue;
    }
    const message = value === "" && !parameter.required ? undefined : faultIn(value, parameter);
    if (message) problems.push({ name, kind: "invalid", message });
    else values.push([name, value as string]);
  }
  if (problems.length > 0) throw new InvalidParameters(rug.name, problems);
  return Object.fromEntries(values);
}

/** Reads names as a person types them: in any letter case, and with a misspelt one pointed out. */
export function matchTypedNames(
  parameters: readonly ParameterInfo[],
  typed: Record<string, string>,
): { given: Record<string, string>; unknown: ParameterProblem[] } {
  const names = parameters.map(({ name }) => name);
  const given: [string, string][] = [];
  const unknown: ParameterProblem[] = [];
  for (const [key, value] of Object.entries(typed)) {
    const name = names.includes(key) ? key : names.find((known) => known.toLowerCase() === key.toLowerCase());
    if (name) given.push([name, value]);
    else
      unknown.push({
        name: key,
        kind: "unknown",
        message: `There is no parameter ${key}.${didYouMean(key, names)}`,
      });
  }
  return { given: Object.fromEntries(given), unknown };
}

/** A sentence on why the value is refused, or undefined. */
export function faultIn(value: unknown, parameter: ParameterInfo): string | undefined {
  const { name, pattern, minLength = 0, maxLength = Number.POSITIVE_INFINITY } = parameter;
  if (typeof value !== "string") return `${name} must be given as text, not as ${typeof value}.`;
  if (value.length < minLength)
    return `${name} must have at least ${minLength} character${minLength === 1 ? "" : "s"}.`;
  if (value.length > maxLength) return `${name} must have at most ${maxLength} characters.`;
  if (value.search(NAMED_PATTERNS.get(pattern)?.expression ?? javaRegex(pattern)) !== -1) return undefined;
  const subject = isSecretParameter(name) ? `The value of ${name}` : JSON.stringify(value);
  return `${subject} is not valid: ${name} must be ${acceptedValues(parameter).replace(/\.$/, "")}.`;
}
