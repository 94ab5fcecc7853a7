import { ownerDefaults } from "../../delivery/config/read.ts";
import type { RepositoryConfig } from "../../delivery/config/schema.ts";
import { isLasting } from "../../delivery/faults.ts";
import type { AvailableArchives } from "../../delivery/find-rug.ts";
import { fullName, type Repository } from "../../delivery/github/repository.ts";
import type { RugInfo } from "../../engine/archive/archive.ts";
import { Home } from "../plans/home.ts";
import type { PlanServices } from "../plans/services.ts";
import { handlersInForce, settingOf } from "../plans/settings.ts";
import { NO_SETUP, setupOf } from "./setup.ts";

/** What a repository's default branch says, in a form that needs no clone. */
export interface HandlerIndex {
  /** Its event handlers that are in force. */
  handlers: RugInfo[];
  allowHandlersFrom: string[];
  /** Differs when `.atomist` or the config does. */
  setup?: string;
  /** The default branch has been pushed to, so `setup` must be compared. */
  isInDoubt?: boolean;
}

const HOUR = 3_600_000;
/** Only a missed webhook, or a new release of Rug, changes what a repository's own files mean. */
const LIFETIME = 24 * HOUR;

export async function currentIndex(
  services: PlanServices,
  installationId: number,
  repository: Repository,
  { home, isPushedTo }: { home?: Home; isPushedTo?: boolean } = {},
): Promise<HandlerIndex> {
  const { handlerIndexes } = services.store;
  const stored = await handlerIndexes.find<HandlerIndex>(repository.id);
  if (stored && !stored.isInDoubt && !isPushedTo) return stored;
  home ??= await Home.open(services, installationId, repository);
  const setup = await setupOf(home.target.access);
  if (setup !== undefined && stored?.setup === setup) {
    await handlerIndexes.amend(repository.id, stored, { ...stored, isInDoubt: undefined });
    return stored;
  }

  const { config, handlers, problems } = await read(services, home, setup);
  const index = { handlers, allowHandlersFrom: config.allowHandlersFrom ?? [], setup };
  if (problems.length > 0) await reportProblems(services, repository, setup, problems);
  // A published archive gets a new version, and a missing package turns up, without any push.
  const mayDrift = problems.length > 0 || (config.archives ?? []).length > 0;
  await handlerIndexes.save(repository, index, mayDrift ? HOUR : LIFETIME);
  return index;
}

async function read(
  { delivery }: PlanServices,
  home: Home,
  setup: string | undefined,
): Promise<{ config: RepositoryConfig; handlers: RugInfo[]; problems: string[] }> {
  try {
    // Most repositories have no Rugs, and are never cloned.
    const defaults = setup === NO_SETUP ? await ownerDefaults(home.target.access, delivery.git) : undefined;
    if (defaults && !Object.values(defaults.handlers ?? {}).some(Boolean)) {
      return { config: defaults, handlers: [], problems: [] };
    }
    const [available, config] = await Promise.all([home.available(), home.target.config()]);
    const handlers = handlersInForce(available, config, "event-handler").map(({ rug }) => rug);
    return { config, handlers, problems: problemsIn(available, config) };
  } catch (error) {
    if (!isLasting(error)) throw error;
    return { config: {}, handlers: [], problems: [error.message] };
  }
}

/** What keeps a handler from running that someone expects to. */
function problemsIn({ archives, broken }: AvailableArchives, config: RepositoryConfig): string[] {
  return [...(broken ? [broken.problem] : []), ...unknownHandlers(archives, config)];
}

export function unknownHandlers(archives: AvailableArchives["archives"], config: RepositoryConfig): string[] {
  const known = archives.flatMap((archive) => archive.rugs.map((rug) => ({ archive, rug })));
  return Object.entries(config.handlers ?? {})
    .filter(([name, on]) => on && !known.some((found) => settingOf({ handlers: { [name]: on } }, found)))
    .map(
      ([name]) =>
        `\`.github/rug.yml\` turns on \`${name}\`, which no archive here has. Check the name, and \`archives\`.`,
    );
}

async function reportProblems(
  { store: { runs } }: PlanServices,
  repository: Repository,
  setup: string | undefined,
  log: string[],
): Promise<void> {
  const id = await runs.start({
    key: `handlers/${repository.id}/${setup}`,
    repositoryId: repository.id,
    repositoryName: fullName(repository),
    requester: "",
    request: { rug: "Handlers", parameters: {} },
  });
  await runs.finish(id, { outcome: "plan-failed", log });
}
