/** The test runner reads the definitions from this global once every step file has run. */
const holder = globalThis as { __rugSteps?: unknown[] };

export function defineStep(keyword: "Given" | "When" | "Then", text: string | RegExp, run: unknown): void {
  const isRegExp = text instanceof RegExp;
  if (!(isRegExp || typeof text === "string") || typeof run !== "function") {
    throw new TypeError(`${keyword} takes the step's text and then a function.`);
  }
  holder.__rugSteps ??= [];
  holder.__rugSteps.push({
    keyword,
    pattern: isRegExp ? text.source : text,
    flags: isRegExp ? text.flags : undefined,
    run: (...args: unknown[]) => run(...args.map(withValues)),
    stack: new Error().stack,
  });
}

/** A world's values stay in the sandbox, because a list would come back from the host as a copy. */
function withValues(argument: any): unknown {
  const isBareWorld = typeof argument === "object" && "aborted" in argument && !("put" in argument);
  if (!isBareWorld) return argument;
  const values = new Map<string, unknown>();
  return Object.assign(argument, {
    get: (key: string) => values.get(key) ?? null,
    put: (key: string, value: unknown) => void values.set(key, value),
    clear: (key: string) => void values.delete(key),
  });
}
