import { once } from "node:events";
import { createServer } from "node:http";
import type { Logger } from "pino";
import { Engine } from "../engine/engine.ts";
import { Registry } from "../registry/registry.ts";
import { systemClock } from "../store/clock.ts";
import { openStore } from "../store/store.ts";
import { unregisteredSite } from "../web/site.ts";
import { appendToEnvFile, checkWritable } from "./env-file.ts";
import { listenFailure } from "./listen-failure.ts";
import { healthRoutes } from "./routes/health.ts";
import { mount } from "./routes/mount.ts";
import type { Services } from "./services.ts";
import type { Environment, Settings } from "./settings.ts";

/** Serves the catalog and the registration pages until the App exists. Saves its settings in `envFile`, and returns them. */
export async function register(settings: Settings, envFile: string, log: Logger): Promise<Environment> {
  // GitHub shows the keys only once, so find out now whether they can be kept.
  checkWritable(envFile);
  const store = await openStore(settings, systemClock, (err) =>
    log.error({ err }, "The database met a fault"),
  );
  const engine = new Engine({ limits: settings.limits });
  try {
    return await serveUntilSaved({ settings, log, registry: await Registry.open(store, engine) }, envFile);
  } finally {
    await engine.close();
    await store.close();
  }
}

async function serveUntilSaved(
  services: Pick<Services, "settings" | "log" | "registry">,
  envFile: string,
): Promise<Environment> {
  const { settings, log } = services;
  let saved: Environment = {};
  const save = (values: Record<string, string>): void => {
    appendToEnvFile(envFile, values);
    saved = values;
    // Answers that are under way, the redirect to GitHub among them, are still sent.
    server.close();
  };
  const server = createServer(mount([healthRoutes(), unregisteredSite(services, save)], log));
  await once(server.listen(settings.port, settings.host), "listening").catch((error: unknown) => {
    throw listenFailure(settings, error);
  });
  log.info(
    `Rug is not registered with GitHub yet. Open ${settings.publicUrl ?? `http://localhost:${settings.port}`}/probot`,
  );
  await once(server, "close");
  log.info(`Registered. The App's keys are in ${envFile}`);
  return saved;
}
