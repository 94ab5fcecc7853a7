import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Logger } from "pino";
import { Server } from "probot";
import { Functions } from "../automation/functions/functions.ts";
import { GitHubDestination } from "../automation/messages/github/destination.ts";
import { NewRepositories } from "../automation/new-repositories.ts";
import { Users } from "../automation/users.ts";
import { catalogs } from "../delivery/catalog.ts";
import { GitClient } from "../delivery/git/client.ts";
import { Installations } from "../delivery/github/installations.ts";
import { Throttle } from "../delivery/github/throttle.ts";
import { publicRepositories } from "../delivery/public-repositories.ts";
import { Engine } from "../engine/engine.ts";
import { npmPackageFetcher } from "../registry/npm/fetcher.ts";
import { Publisher } from "../registry/publisher.ts";
import { Registry } from "../registry/registry.ts";
import { slackAsChat } from "../slack/chat.ts";
import { SlackDestination } from "../slack/destination.ts";
import { slackRoutes } from "../slack/routes.ts";
import type { Clock } from "../store/clock.ts";
import { openStore } from "../store/store.ts";
import { webSite } from "../web/site.ts";
import { archiveRoutes } from "./api/archives.ts";
import { publishingRoutes } from "./api/publishing.ts";
import { secretRoutes } from "./api/secrets.ts";
import { listenForCampaigns } from "./campaign-webhooks.ts";
import { listenForChecks } from "./check-webhooks.ts";
import { listenForHandlers } from "./handler-webhooks.ts";
import { catchUpOnDeliveries } from "./jobs/missed-deliveries.ts";
import { createWorker } from "./jobs/worker.ts";
import { listenToLifecycle } from "./lifecycle-webhooks.ts";
import { listenFailure } from "./listen-failure.ts";
import { Metrics } from "./metrics.ts";
import { listenToPushes } from "./push-webhook.ts";
import { healthRoutes } from "./routes/health.ts";
import { metricsRoutes } from "./routes/metrics.ts";
import { mount } from "./routes/mount.ts";
import type { Services } from "./services.ts";
import type { Credentials, Settings } from "./settings.ts";
import { listenForUpkeep } from "./upkeep-webhooks.ts";
import { BoundedProbot } from "./webhook-size.ts";
import { listenToWebhooks } from "./webhooks.ts";

export interface AppOptions {
  settings: Settings;
  credentials: Credentials;
  clock: Clock;
  log: Logger;
}

export interface RunningApp {
  services: Services;
  /** Takes no more webhooks, and waits for the jobs that are running. */
  stop(): Promise<void>;
}

export async function startApp(options: AppOptions): Promise<RunningApp> {
  const services = await openServices(options);
  const metrics = new Metrics(services.store.jobs);
  const server = await createServer(options, services, metrics);
  const stop = (): Promise<void> => closeServices(services, () => server.stop());
  // Listening comes first: a second copy, started by mistake, then ends before it takes any job.
  await server.start().catch(async (error: unknown) => {
    await stop();
    throw listenFailure(options.settings, error);
  });
  await services.store.jobs.work(createWorker(services, metrics));
  await catchUpOnDeliveries(services.store.jobs);
  return { services, stop };
}

export async function closeServices(services: Services, stopServer: () => Promise<unknown>): Promise<void> {
  services.log.info("Stopping, once the running jobs have ended");
  await Promise.all([services.store.jobs.stop(), stopServer()]);
  await services.store.close();
  await services.delivery.engine.close();
}

export async function openServices({ settings, credentials, clock, log }: AppOptions): Promise<Services> {
  const { limits, dataDirectory } = settings;
  const store = await openStore(settings, clock, (err) =>
    log.error({ err }, "The database or the queue met a fault"),
  );
  const github = { ...settings.github, throttle: new Throttle({ state: store.githubState, clock, limits }) };
  // At least two workers, so that one Rug that loops holds up no other.
  const engine = new Engine({ limits, workers: Math.min(Math.max(availableParallelism(), 2), 4) });
  const registry = await Registry.open(store, engine);
  const users = new Users({ ...settings, github, store, clock, client: credentials.client });
  const git = new GitClient({ limits });
  const openRepository = publicRepositories(github, git);
  const fetchPackages = npmPackageFetcher({ cacheDirectory: join(dataDirectory, "npm"), limits });
  const installations = new Installations(github, credentials, clock);
  const delivery = {
    engine,
    git,
    openRepository,
    testReports: store.testReports,
    pullRequests: store.pullRequests,
    publicUrl: settings.publicUrl,
  };
  return {
    settings: { ...settings, github },
    store,
    registry,
    users,
    functions: await Functions.open({
      settings: settings.functions,
      secrets: store.secrets,
      users,
      github,
      limits,
      clock,
    }),
    clock,
    log,
    destinations: [
      new GitHubDestination(installations, store.effects),
      ...(settings.slack ? [new SlackDestination({ store, clock })] : []),
    ],
    chatFor: settings.slack && ((cause) => slackAsChat(store, cause)),
    installations,
    delivery,
    newRepositories: new NewRepositories({
      installations,
      delivery,
      users,
      github,
      creations: store.creations,
    }),
    publisher: new Publisher({ store, registry, engine, fetchPackages, openRepository }),
    catalogFor: catalogs(registry, engine, fetchPackages),
  };
}

async function createServer(
  { settings, credentials, log }: AppOptions,
  services: Services,
  metrics: Metrics,
): Promise<Server> {
  const { appId, privateKey, webhookSecret: secret } = credentials;
  const server = new Server({
    Probot: BoundedProbot.defaults({ appId, privateKey, secret, baseUrl: settings.github.apiUrl }),
    host: settings.host,
    port: settings.port,
    log,
    enableStaticFiles: false,
  });
  await server.load((probot, { addHandler }) => {
    listenToWebhooks(probot, services, appId);
    listenForHandlers(probot, services);
    listenForChecks(probot, services);
    listenToPushes(probot, services);
    listenForCampaigns(probot, services);
    listenForUpkeep(probot, services);
    listenToLifecycle(probot, services);
    addHandler(
      mount(
        [
          healthRoutes(() => services.store.ping()),
          metricsRoutes(metrics, settings.metricsToken),
          archiveRoutes(services),
          publishingRoutes(services),
          secretRoutes(services),
          slackRoutes(services),
          webSite(services),
        ],
        log,
      ),
    );
  });
  return server;
}
