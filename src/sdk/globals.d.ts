/** Writes to the run's log. The sandbox has no other global beyond the language's own. */
declare var console: Console;

interface Console {
  log(...values: unknown[]): void;
  info(...values: unknown[]): void;
  warn(...values: unknown[]): void;
  error(...values: unknown[]): void;
  debug(...values: unknown[]): void;
}
