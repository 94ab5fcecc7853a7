import { UsageError } from "./exit.ts";

/** Reads `key=value` arguments. */
export function readParameters(pairs: readonly string[]): Record<string, string> {
  const parameters = new Map<string, string>();
  for (const pair of pairs) {
    const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!name) {
      throw new UsageError(
        `"${pair}" is not a parameter. Write key=value, with quotes around a value that has spaces.`,
      );
    }
    if (parameters.has(name)) throw new UsageError(`${name} is given twice. Keep one.`);
    parameters.set(name, value);
  }
  return Object.fromEntries(parameters);
}
