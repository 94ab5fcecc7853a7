import { isLasting } from "../../delivery/faults.ts";
import { unlessRefused } from "../../delivery/github/client.ts";
import {
  fullName,
  permissionOf,
  type Repository,
  type RepositoryAccess,
  toRepository,
} from "../../delivery/github/repository.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import { RugError } from "../../engine/errors.ts";
import { currentIndex } from "../events/handler-index.ts";
import type { Need } from "../functions/call.ts";
import type { Cause } from "./request.ts";
import type { PlanServices } from "./services.ts";

const NAME = /^(?:([\w.-]+)\/)?((?!\.+$)[\w.-]+)$/;
const CHECKS_AT_ONCE = 8;

interface Use {
  needs: Need;
  needsConsent?: boolean;
}

/** The repositories that one plan may read and change, and where what it has read may be repeated. */
export class Reach {
  /** Another repository that is private has been opened or listed. */
  hasSeenPrivate = false;
  readonly #found = new Map<string, Promise<RepositoryAccess>>();
  #listed?: Promise<Repository[]>;

  constructor(
    private readonly services: PlanServices,
    readonly cause: Cause,
    readonly home: TargetRepository,
  ) {}

  /**
   * `name` is `owner/name`, or a name under home's owner. A refusal is a `RugError`.
   * Whoever gives a command has rarely read its handler, so their rights alone let it only read and propose.
   * Anything else sets `needsConsent`.
   */
  async accessTo(name: string, needs: Need, { needsConsent = false } = {}): Promise<RepositoryAccess> {
    const { repository: home } = this.cause;
    const [, owner = home.owner, repo] = NAME.exec(name) ?? [];
    if (!repo) throw new RugError(`"${name}" does not name a repository. Write name or owner/name.`);
    const wanted = `${owner}/${repo}`.toLowerCase();
    if (wanted === fullName(home).toLowerCase()) return this.home.access;
    const key = `${wanted} ${needs} ${needsConsent}`;
    const found = this.#found.get(key) ?? this.#open(owner, repo, { needs, needsConsent });
    this.#found.set(key, found);
    return found;
  }

  /** The others that the plan may read. */
  others(): Promise<Repository[]> {
    this.#listed ??= this.#list();
    return this.#listed;
  }

  mayTell({ isPrivate }: Repository): boolean {
    return isPrivate || !(this.cause.repository.isPrivate || this.hasSeenPrivate);
  }

  checkAudience(repository: Repository): void {
    if (this.mayTell(repository)) return;
    throw new RugError(`${fullName(repository)} is public, and this plan has read a private repository.`);
  }

  async #open(owner: string, repo: string, use: Use): Promise<RepositoryAccess> {
    const { installations, delivery } = this.services;
    const { installationId, repository: home } = this.cause;
    const browser = await installations.browser(installationId);
    const data = await unlessRefused(browser.rest.repos.get({ owner, repo }));
    // Anyone can see a public repository, but only one in the installation yields a token.
    const access =
      data && (await unlessRefused(installations.accessTo(installationId, toRepository(data)).then(asData)));
    const allowed = async (): Promise<string[] | undefined> =>
      access &&
      (await new TargetRepository(access, delivery).config().catch(unlessLasting))?.allowHandlersFrom;
    if (!access || !(access.repository.id === home.id || (await this.#may(access, use, allowed)))) {
      throw this.#refusal(`${owner}/${repo}`, use);
    }
    this.hasSeenPrivate ||= access.repository.isPrivate;
    return access;
  }

  /** A command has the requester's rights. An event has none, and anything private is also its maintainers' to share. */
  async #may(
    access: RepositoryAccess,
    { needs, needsConsent }: Use,
    allowed: () => Promise<string[] | undefined>,
  ): Promise<boolean> {
    const { requester, repository: home } = this.cause;
    if (requester !== undefined) {
      const permission = await permissionOf(access, requester);
      if (permission !== "write" && permission !== needs) return false;
      if (!(access.repository.isPrivate || needsConsent)) return true;
    }
    const names = ["*", home.name, fullName(home)].map((name) => name.toLowerCase());
    return ((await allowed()) ?? []).some((name) => names.includes(name.toLowerCase()));
  }

  /** The same whether or not it exists. */
  #refusal(name: string, { needs, needsConsent }: Use): RugError {
    const { requester, repository: home } = this.cause;
    const consent = `its \`.github/rug.yml\` must have \`allowHandlersFrom: [${home.name}]\``;
    const when = needsConsent ? "" : "if it is private, ";
    const rule = requester ? `${requester} needs ${needs} permission there, and ${when}` : "and ";
    return new RugError(
      `${name} is out of this handler's reach. The App must be installed on it, ${rule}${consent}.`,
    );
  }

  async #list(): Promise<Repository[]> {
    const { services, cause } = this;
    const browser = await services.installations.browser(cause.installationId);
    const all = await browser.paginate(browser.rest.apps.listReposAccessibleToInstallation, {
      per_page: 100,
    });
    // A command in a public repository could not reply with what it learnt of a private one.
    const hidesPrivate = cause.requester !== undefined && !cause.repository.isPrivate;
    const candidates = all
      .filter(({ id, private: isPrivate }) => id !== cause.repository.id && !(isPrivate && hidesPrivate))
      .map(toRepository);
    const check = async (repository: Repository): Promise<Repository[]> => {
      const access = await services.installations.accessTo(cause.installationId, repository);
      const allowed = async (): Promise<string[]> =>
        (await currentIndex(services, cause.installationId, repository)).allowHandlersFrom;
      return (await this.#may(access, { needs: "read" }, allowed)) ? [repository] : [];
    };
    const readable: Repository[] = [];
    while (candidates.length > 0) {
      readable.push(...(await Promise.all(candidates.splice(0, CHECKS_AT_ONCE).map(check))).flat());
    }
    this.hasSeenPrivate ||= readable.some(({ isPrivate }) => isPrivate);
    return readable;
  }
}

function asData<Data>(data: Data): { data: Data } {
  return { data };
}

/** A broken config allows nothing, and its faults are not another repository's to read. */
function unlessLasting(error: unknown): undefined {
  if (!isLasting(error)) throw error;
}
