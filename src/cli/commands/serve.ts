import type { Command } from "commander";
import { serve } from "../../app/serve.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

export function define(command: Command): void {
  command
    .addHelpText(
      "after",
      "\nSettings come from the environment and from .env. Without APP_ID, it leads to registration.",
    )
    .action(async () => {
      const app = await serve(process.env);
      await firstSignal();
      await app.stop();
    });
}

/** Stops listening after one, so that a second ends the process at once. */
function firstSignal(): Promise<void> {
  return new Promise((resolve) => {
    const onSignal = (): void => {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, onSignal);
  });
}
