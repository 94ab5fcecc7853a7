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
    run,
    stack: new Error().stack,
  });
}
