import type { Catalog } from "../../delivery/catalog.ts";
import {
  type AvailableArchives,
  availableArchives,
  type ChosenRug,
  findRug,
} from "../../delivery/find-rug.ts";
import type { Repository } from "../../delivery/github/repository.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import { type Archive, archiveName, type RugKind } from "../../engine/archive/archive.ts";
import { RugError } from "../../engine/errors.ts";
import { didYouMean } from "../../engine/nearest.ts";
import { parseRugName } from "../../registry/names.ts";
import { resolveRug } from "../../registry/resolve.ts";
import { type GitHubGet, getWith } from "../graph/github-reader.ts";
import type { Scope } from "./request.ts";
import type { PlanServices } from "./services.ts";

/** The repository whose handlers run, for the length of one job. All its Rugs come from its default branch. */
export class Home {
  readonly #answers = new Map<string, Promise<unknown>>();
  #available?: Promise<AvailableArchives>;

  constructor(
    readonly target: TargetRepository,
    readonly catalog: Catalog,
  ) {}

  static async open(services: PlanServices, installationId: number, repository: Repository): Promise<Home> {
    const access = await services.installations.accessTo(installationId, repository);
    return new Home(
      new TargetRepository(access, services.delivery),
      services.catalogFor(repository, "write"),
    );
  }

  available(): Promise<AvailableArchives> {
    this.#available ??= availableArchives(this.catalog, this.target);
    return this.#available;
  }

  /** Asks GitHub once, however many handlers want the answer. */
  readonly get: GitHubGet = (path) => {
    const answer = this.#answers.get(path) ?? getWith(this.target.access.github)(path);
    this.#answers.set(path, answer);
    return answer;
  };

  async archiveOf(scope: Scope): Promise<Archive> {
    const { archives, own, broken } = await this.available();
    const found = scope.archive
      ? archives.find((archive) => archive !== own && archiveName(archive.manifest) === scope.archive)
      : own;
    if (found) return found;
    const problem = scope.archive ? undefined : broken?.problem;
    throw new RugError(problem ?? `The archive of ${scope.handler} is no longer available here.`);
  }

  /** Looks in the handler's archive and its dependencies, and then wherever a comment would. */
  async find(scope: Scope, name: string, kind: RugKind): Promise<ChosenRug & { root: Archive }> {
    const root = await this.archiveOf(scope);
    const near = resolveRug([root, ...root.dependencies], parseRugName(name), kind);
    if (near.status === "found") return { ...near, root, isOwn: !scope.archive && near.archive === root };
    const lookup = await findRug(this.catalog, this.target, name, kind);
    if (lookup.status !== "found") {
      const names = root.rugs.filter((rug) => rug.kind === kind).map((rug) => rug.name);
      throw new RugError(
        `There is no ${kind.replace("-", " ")} named ${name} here.${didYouMean(name, names)}`,
      );
    }
    if (!lookup.isStranger) return { ...lookup, root: lookup.archive };
    throw new RugError(`Nobody can confirm ${name} in a plan. List its archive in .github/rug.yml.`);
  }
}
