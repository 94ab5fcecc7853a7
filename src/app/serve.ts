import { resolve } from "node:path";
import { RugError } from "../engine/errors.ts";
import { systemClock } from "../store/clock.ts";
import { ENV_FILE, withEnvFile } from "./env-file.ts";
import { createLogger } from "./logger.ts";
import { register } from "./register.ts";
import { type Environment, readCredentials, readSettings } from "./settings.ts";
import { type RunningApp, startApp } from "./start-app.ts";
import { startWorker } from "./start-worker.ts";

/** Starts the App, after its registration if it has had none. */
export async function serve(given: Environment): Promise<RunningApp> {
  const environment = withEnvFile(given);
  const settings = readSettings(environment);
  const log = createLogger(settings.logLevel);
  let credentials = readCredentials(environment);
  // On a public address, the first stranger to come by could register an App of their own.
  if (!credentials && environment.NODE_ENV !== "production") {
    credentials = readCredentials(await register(settings, resolve(ENV_FILE), log));
  }
  if (!credentials) {
    throw new RugError(
      "Set APP_ID, PRIVATE_KEY and WEBHOOK_SECRET. To get them, run `rug serve` once without NODE_ENV=production.",
    );
  }
  return startApp({ settings, credentials, clock: systemClock, log });
}

/** Starts a process that only runs jobs. */
export async function work(given: Environment): Promise<RunningApp> {
  const environment = withEnvFile(given);
  const settings = readSettings(environment);
  if (!settings.databaseUrl) {
    throw new RugError("A worker needs DATABASE_URL. With SQLite, `rug serve` runs the jobs itself.");
  }
  if (settings.jobsAtOnce === 0)
    throw new RugError("RUG_JOBS is 0, so this worker would do nothing. Unset it.");
  const credentials = readCredentials(environment);
  if (!credentials) throw new RugError("Set APP_ID, PRIVATE_KEY and WEBHOOK_SECRET, as for `rug serve`.");
  return startWorker({ settings, credentials, clock: systemClock, log: createLogger(settings.logLevel) });
}
