import { createClient } from "../../delivery/github/client.ts";
import type { GitHubHost } from "../../delivery/github/host.ts";
import { fullName } from "../../delivery/github/repository.ts";
import { isAmongHosts } from "../../delivery/host-patterns.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { RugError } from "../../engine/errors.ts";
import { fillSecrets } from "../../engine/handlers/plan/secrets.ts";
import type { Secrets, StoredSecret } from "../../store/secrets.ts";
import type { FunctionCall } from "../functions/call.ts";
import type { Users } from "../users.ts";
import { Mask } from "./mask.ts";
import { type GenericPath, isUserToken, parseSecretPath, type SecretPath } from "./secret-path.ts";

export interface SecretSources {
  secrets: Secrets;
  users: Pick<Users, "tokenFor">;
  github: GitHubHost;
}

export type TokenKind = Exclude<SecretPath, GenericPath>["kind"];

export class SignInError extends Error {}

/** The secrets of one call. Whatever is handed out here is added to `mask`. */
export class CallSecrets {
  readonly mask = new Mask();
  readonly #used: StoredSecret[] = [];

  constructor(
    private readonly call: FunctionCall,
    private readonly sources: SecretSources,
  ) {}

  /** Whether there is a requester, and the handler asks to act as them. */
  get actsAsUser(): boolean {
    return this.call.requester !== undefined && this.call.declaredSecrets.some(isUserToken);
  }

  async userToken(): Promise<string> {
    if (!this.call.declaredSecrets.some(isUserToken)) {
      throw new RugError('It acts as the requester. Add @Secrets("github://user_token") to the handler.');
    }
    const token = await this.#requesterToken();
    this.mask.add(token);
    return token;
  }

  /**
   * The instruction's parameters with its secrets in place. Ask `checkDestination` before they are sent.
   * `tokenText` gives what stands where a GitHub token is asked for.
   */
  async fill(tokenText: (kind: TokenKind) => string): Promise<Record<string, string>> {
    const { instruction, declaredSecrets } = this.call;
    const values = new Map<string, string>();
    for (const path of new Set(instruction.secrets?.map((reference) => reference.path))) {
      if (!declaredSecrets.includes(path)) throw new RugError(`${path} is not in the handler's @Secrets.`);
      const secret = parseSecretPath(path);
      values.set(path, "name" in secret ? await this.#reveal(secret) : tokenText(secret.kind));
    }
    return fillSecrets(instruction, (path) => values.get(path) as string);
  }

  get hasFilled(): boolean {
    return this.#used.length > 0;
  }

  /** The refusal leaves the URL out, which may itself hold a piece of a secret. */
  checkDestination(url: URL): void {
    const stray = this.#used.find(({ hosts }) => !isAmongHosts(url, hosts));
    if (!stray) return;
    throw new RugError(
      `The secret ${stray.path} may only be sent to ${stray.hosts.join(", ")}. To add a host, set it again.`,
    );
  }

  async #requesterToken(): Promise<string> {
    const { requester: login } = this.call;
    if (login === undefined) {
      throw new RugError("An event has no user to act as. Use github://team_token or a team's secret.");
    }
    const token = await this.sources.users.tokenFor({ login });
    if (!token) throw new SignInError();
    return token;
  }

  async #reveal({ kind, name }: GenericPath): Promise<string> {
    const secret = await (kind === "user" ? this.#userSecret(name) : this.#teamSecret(name));
    const value = secret.reveal();
    this.mask.add(value);
    this.#used.push(secret);
    return value;
  }

  async #userSecret(name: string): Promise<StoredSecret> {
    const github = createClient(this.sources.github, await this.#requesterToken());
    const { data: user } = await github.rest.users.getAuthenticated();
    const secret = await this.sources.secrets.find({ kind: "user", id: Number(user.id) }, name);
    if (secret) return this.#ifGranted(secret);
    throw new RugError(
      `${user.login} has no secret ${name}. Set it with \`rug secret set ${name} --user\`, or on Rug's Secrets page.`,
    );
  }

  /** The repository's own comes before its owner's. */
  async #teamSecret(name: string): Promise<StoredSecret> {
    const { repository } = this.call.home;
    const own = await this.sources.secrets.find({ kind: "repository", id: repository.id }, name);
    if (own) return own;
    const shared = await this.sources.secrets.find({ kind: "owner", id: repository.ownerId }, name);
    if (shared) return this.#ifGranted(shared);
    throw new RugError(
      `${fullName(repository)} has no secret ${name}. An admin can set it with ` +
        `\`rug secret set ${name} --team ${fullName(repository)}\`, or on Rug's Secrets page.`,
    );
  }

  /** Anyone who may write to a repository can put a handler there, and give its archive any name. */
  #ifGranted(secret: StoredSecret): StoredSecret {
    const { archive, isOwn, home } = this.call;
    const name = archiveName(archive.manifest);
    if (secret.repositories.some(({ id }) => id === home.repository.id)) return secret;
    if (!isOwn && secret.archives.includes(name.toLowerCase())) return secret;
    const user = isOwn ? fullName(home.repository) : name;
    throw new RugError(
      `The secret ${secret.path} is not for the handlers of ${user}. To allow them, set it again with \`--for ${user}\`.`,
    );
  }
}
