import type * as Bolt from "@slack/bolt";
import type { Logger } from "pino";
import { lazyModule } from "../engine/lazy-module.ts";

export const bolt = lazyModule<typeof Bolt>("@slack/bolt");

/** Drops what Bolt says below a warning, since that holds whole requests. */
export function boltLogger(log: Logger): Bolt.Logger {
  const ignore = (): void => undefined;
  const warn = (first: unknown): void => log.warn(`Slack's library: ${String(first)}`);
  return {
    debug: ignore,
    info: ignore,
    warn,
    error: warn,
    setLevel: ignore,
    setName: ignore,
    getLevel: () => bolt().LogLevel.WARN,
  };
}
