interface GrammarError {
  message: string;
  location: { start: { offset: number } };
}

/** What a `.peggy` parser throws for text that it cannot read. */
export function isGrammarError(error: unknown): error is GrammarError {
  return typeof error === "object" && error !== null && "location" in error && "expected" in error;
}
