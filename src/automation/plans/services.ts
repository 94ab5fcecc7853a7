import type { Logger } from "pino";
import type { CatalogFor } from "../../delivery/catalog.ts";
import type { GitHubHost } from "../../delivery/github/host.ts";
import type { Installations } from "../../delivery/github/installations.ts";
import type { DeliveryServices } from "../../delivery/target-repository.ts";
import type { Clock } from "../../store/clock.ts";
import type { Store } from "../../store/store.ts";
import type { Functions } from "../functions/functions.ts";
import type { ChatProvider } from "../graph/chat.ts";
import type { Destination } from "../messages/destination.ts";
import type { NewRepositories } from "../new-repositories.ts";
import type { Users } from "../users.ts";
import type { Cause } from "./request.ts";

/** The part of the App's services that handlers and their plans need. */
export interface PlanServices {
  settings: { github: GitHubHost; publicUrl?: string };
  store: Store;
  clock: Clock;
  users: Users;
  functions: Functions;
  newRepositories: NewRepositories;
  installations: Installations;
  delivery: DeliveryServices;
  catalogFor: CatalogFor;
  destinations: readonly Destination[];
  /** Where it gives none, GitHub is the chat. */
  chatFor?(cause: Cause): Promise<ChatProvider | undefined>;
  log: Logger;
}
