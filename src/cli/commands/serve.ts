import type { Command } from "commander";
import { serve } from "../../app/serve.ts";
import { untilSignal } from "../until-signal.ts";

export function define(command: Command): void {
  command
    .addHelpText(
      "after",
      "\nSettings come from the environment and from .env. Without APP_ID, it leads to registration.",
    )
    .action(async () => {
      const app = await serve(process.env);
      await untilSignal();
      await app.stop();
    });
}
