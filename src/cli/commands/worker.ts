import type { Command } from "commander";
import { work } from "../../app/serve.ts";
import { untilSignal } from "../until-signal.ts";

export function define(command: Command): void {
  command
    .addHelpText("after", "\nIt takes the settings of `rug serve`, and needs DATABASE_URL.")
    .action(async () => {
      const app = await work(process.env);
      await untilSignal();
      await app.stop();
    });
}
