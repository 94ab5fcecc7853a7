import type { ParameterInfo } from "../archive/archive.ts";
import { NAMED_PATTERNS } from "./patterns.ts";

/** Every generator is given the project's name, and early ones declare it as this parameter. */
export const PROJECT_NAME = "project_name";

const SECRET_NAME = /password|passwd|passphrase|secret|token|credential|.key$/i;
const MASK = "********";

/** Whether a value should be kept out of pull requests, commits, files and logs, going by its name. */
export function isSecretParameter(name: string): boolean {
  return SECRET_NAME.test(name);
}

export function maskParameters(parameters: Record<string, string>): Record<string, string> {
  const entries = Object.entries(parameters);
  return Object.fromEntries(entries.map(([name, value]) => [name, isSecretParameter(name) ? MASK : value]));
}

/** What a parameter accepts, in words that complete "It must be …". */
export function acceptedValues({ pattern, validInput }: ParameterInfo): string {
  return validInput ?? NAMED_PATTERNS.get(pattern)?.meaning ?? `text that matches ${pattern}`;
}
