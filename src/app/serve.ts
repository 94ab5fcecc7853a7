import { resolve } from "node:path";
import { RugError } from "../engine/errors.ts";
import { systemClock } from "../store/clock.ts";
import { readEnvFile } from "./env-file.ts";
import { createLogger } from "./logger.ts";
import { register } from "./register.ts";
import { type Environment, readCredentials, readSettings } from "./settings.ts";
import { type RunningApp, startApp } from "./start-app.ts";

/** Starts the App, after its registration if it has had none. `.env` fills in what the environment lacks. */
export async function serve(given: Environment): Promise<RunningApp> {
  const envFile = resolve(".env");
  const environment = { ...readEnvFile(envFile), ...given };
  const settings = readSettings(environment);
  const log = createLogger(settings.logLevel);
  let credentials = readCredentials(environment);
  // On a public address, the first stranger to come by could register an App of their own.
  if (!credentials && environment.NODE_ENV !== "production") {
    credentials = readCredentials(await register(settings, envFile, log));
  }
  if (!credentials) {
    throw new RugError(
      "Set APP_ID, PRIVATE_KEY and WEBHOOK_SECRET. To get them, run `rug serve` once without NODE_ENV=production.",
    );
  }
  return startApp({ settings, credentials, clock: systemClock, log });
}
