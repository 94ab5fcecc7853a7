import { once } from "node:events";
import { createServer } from "node:http";
import { createWorker } from "./jobs/worker.ts";
import { listenFailure } from "./listen-failure.ts";
import { Metrics } from "./metrics.ts";
import { healthRoutes } from "./routes/health.ts";
import { metricsRoutes } from "./routes/metrics.ts";
import { mount } from "./routes/mount.ts";
import { type AppOptions, closeServices, openServices, type RunningApp } from "./start-app.ts";

/** Runs jobs and takes no webhooks. It listens only when given a port, so any number can share a machine. */
export async function startWorker(options: AppOptions): Promise<RunningApp> {
  const { settings, log } = options;
  const services = await openServices(options);
  const metrics = new Metrics(services.store.jobs);
  const routes = [healthRoutes(() => services.store.ping()), metricsRoutes(metrics, settings.metricsToken)];
  const server = createServer(mount(routes, log));
  const stop = async (): Promise<void> => {
    // Health checks are answered until the last job has ended.
    await closeServices(services, async () => {
      await services.store.jobs.stop();
      server.close().closeAllConnections();
    });
  };
  const { host, workerPort: port } = settings;
  if (port) {
    await once(server.listen(port, host), "listening").catch(async (error: unknown) => {
      await stop();
      throw listenFailure({ host, port }, error, "RUG_WORKER_PORT");
    });
  }
  await services.store.jobs.work(createWorker(services, metrics));
  log.info("Worker started");
  return { services, stop };
}
