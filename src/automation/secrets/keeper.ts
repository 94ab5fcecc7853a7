// Who may set, list and remove secrets. The API and the web page both come through here.
import { type GitHubClient, unlessRefused } from "../../delivery/github/client.ts";
import { HOST_PATTERN_ADVICE, isHostPattern } from "../../delivery/host-patterns.ts";
import { RugError } from "../../engine/errors.ts";
import type { Holder, SecretInfo, Secrets, SecretTerms } from "../../store/secrets.ts";
import { SHORTEST_VALUE } from "./mask.ts";
import { secretName } from "./secret-path.ts";

export interface NewSecret {
  name: string;
  value: string;
  hosts: string[];
  /** Whose handlers may use it: archives as `group:artifact`, and repositories as `owner/name`. */
  for: string[];
}

export class NotAdminError extends RugError {}
export class NoSuchSecretError extends RugError {}

const LONGEST_VALUE = 16_384;
const MOST_ENTRIES = 50;
const MOST_SECRETS = 200;
const REPOSITORY = /^(\w[\w.-]*)\/((?!\.+$)[\w.-]+)$/;

/** The secrets of one holder, in the hands of someone whom GitHub confirms may manage them. */
export class SecretKeeper {
  private constructor(
    private readonly secrets: Secrets,
    private readonly github: GitHubClient,
    private readonly login: string,
    readonly holder: Holder,
  ) {}

  /** `team` is `owner` or `owner/name`. Without it, the secrets are the user's own. */
  static async open(secrets: Secrets, github: GitHubClient, team?: string): Promise<SecretKeeper> {
    const account = await unlessRefused(github.rest.users.getAuthenticated());
    if (!account) throw new NotAdminError("That token is nobody's. Use a person's token.");
    const user = { id: Number(account.id), login: account.login };
    const holder: Holder = team ? await teamOf(github, team, user) : { kind: "user", id: user.id };
    return new SecretKeeper(secrets, github, user.login, holder);
  }

  list(): Promise<SecretInfo[]> {
    return this.secrets.list(this.holder);
  }

  /** Terms change only together with the value, so nobody can redirect a secret that they do not know. */
  async set(secret: NewSecret): Promise<void> {
    const name = secretName(secret.name);
    // A file, a pipe or a paste adds white space, which no token has at its ends.
    const value = secret.value.trim();
    if (value.length < SHORTEST_VALUE || value.length > LONGEST_VALUE) {
      throw new RugError(`A secret's value must have ${SHORTEST_VALUE} to ${LONGEST_VALUE} characters.`);
    }
    const terms = await this.#termsOf(secret);
    if ((await this.list()).filter(({ path }) => path !== name).length >= MOST_SECRETS) {
      throw new RugError(`There are ${MOST_SECRETS} secrets here already. Remove one first.`);
    }
    await this.secrets.set(this.holder, name, value, terms, this.login);
  }

  async remove(name: string): Promise<void> {
    if (await this.secrets.remove(this.holder, secretName(name))) return;
    throw new NoSuchSecretError(`There is no secret ${name} here. List them to see their names.`);
  }

  async #termsOf({ hosts, for: users }: NewSecret): Promise<SecretTerms> {
    if (hosts.length + users.length > MOST_ENTRIES) {
      throw new RugError(`Name at most ${MOST_ENTRIES} hosts, archives and repositories.`);
    }
    if (hosts.length === 0 || !hosts.every(isHostPattern)) {
      throw new RugError(`Name where the secret may be sent, each as ${HOST_PATTERN_ADVICE}.`);
    }
    if (this.holder.kind === "repository" && users.length > 0) {
      throw new RugError("A repository's secret is for all its handlers. Name no archive or repository.");
    }
    if (this.holder.kind !== "repository" && users.length === 0) {
      throw new RugError(
        "Name whose handlers may use it (--for): an archive as group:artifact, or a repository as owner/name.",
      );
    }
    const archives = users.filter((name) => /^[\w.-]+:[\w.-]+$/.test(name));
    const repositories = users
      .filter((name) => !archives.includes(name))
      .map((name) => this.#repository(name));
    return {
      hosts,
      archives: archives.map((name) => name.toLowerCase()),
      repositories: await Promise.all(repositories),
    };
  }

  async #repository(name: string): Promise<SecretTerms["repositories"][number]> {
    const [, owner, repo] = REPOSITORY.exec(name) ?? [];
    const found =
      owner && repo ? await unlessRefused(this.github.rest.repos.get({ owner, repo })) : undefined;
    if (!found) throw new RugError(`${name} is neither group:artifact nor a repository that you can see.`);
    if (this.holder.kind === "owner" && Number(found.owner.id) !== this.holder.id) {
      throw new RugError(`${name} has another owner. Set a secret for it there.`);
    }
    return { id: Number(found.id), name: found.full_name };
  }
}

async function teamOf(
  github: GitHubClient,
  team: string,
  user: { id: number; login: string },
): Promise<Holder> {
  const [, owner, repo] = REPOSITORY.exec(team) ?? [];
  if (owner && repo) {
    const found = await unlessRefused(github.rest.repos.get({ owner, repo }));
    if (found?.permissions?.admin) return { kind: "repository", id: Number(found.id) };
    throw new NotAdminError(`Only an admin of ${team} may manage its secrets.`);
  }
  if (!/^\w[\w.-]*$/.test(team)) throw new RugError(`"${team}" names no team. Write OWNER or OWNER/REPO.`);
  if (team.toLowerCase() === user.login.toLowerCase()) return { kind: "owner", id: user.id };
  const membership = await unlessRefused(github.rest.orgs.getMembershipForAuthenticatedUser({ org: team }));
  if (membership?.state === "active" && membership.role === "admin") {
    return { kind: "owner", id: Number(membership.organization.id) };
  }
  throw new NotAdminError(
    `Only an owner of ${team} may manage its secrets, with a token that shows it (read:org).`,
  );
}
