import type { Logger } from "pino";
import type { Functions } from "../automation/functions/functions.ts";
import type { Destination } from "../automation/messages/destination.ts";
import type { NewRepositories } from "../automation/new-repositories.ts";
import type { PlanServices } from "../automation/plans/services.ts";
import type { Users } from "../automation/users.ts";
import type { CatalogFor } from "../delivery/catalog.ts";
import type { Installations } from "../delivery/github/installations.ts";
import type { DeliveryServices } from "../delivery/target-repository.ts";
import type { Publisher } from "../registry/publisher.ts";
import type { Registry } from "../registry/registry.ts";
import type { Clock } from "../store/clock.ts";
import type { Store } from "../store/store.ts";
import type { Settings } from "./settings.ts";

/** What jobs and routes work with. One set serves the whole process. */
export interface Services {
  settings: Settings;
  store: Store;
  users: Users;
  newRepositories: NewRepositories;
  functions: Functions;
  installations: Installations;
  delivery: DeliveryServices;
  catalogFor: CatalogFor;
  registry: Registry;
  publisher: Publisher;
  destinations: readonly Destination[];
  chatFor?: PlanServices["chatFor"];
  clock: Clock;
  log: Logger;
}
