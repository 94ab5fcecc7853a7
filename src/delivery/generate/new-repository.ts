import type { Creations } from "../../store/creations.ts";
import { type OnStep, whenCleared } from "../deliver-edit.ts";
import type { Edit } from "../edit-request.ts";
import type { ChosenRug } from "../find-rug.ts";
import { isRefusal, statusOf, unlessRefused } from "../github/client.ts";
import type { Installations } from "../github/installations.ts";
import { inRepository, type Repository, toRepository } from "../github/repository.ts";
import { type DeliveryServices, TargetRepository } from "../target-repository.ts";
import type { Creator } from "./creator.ts";
import { holdsFirstCommit, isEmpty, pushFirstCommit } from "./first-commit.ts";
import {
  checkProjectName,
  type GenerateOutcome,
  type GenerateRequest,
  ProjectError,
  runGenerator,
} from "./project.ts";

export interface CreationServices {
  delivery: DeliveryServices;
  installations: Installations;
  creations: Creations;
}

/** A repository that appeared further than this from our request for it is someone else's. */
const CREATION_WINDOW = 5 * 60_000;

/** One request for a new repository. It can be made again after any fault, and does only what is missing. */
export class NewRepository {
  readonly #name: string;

  constructor(
    private readonly services: CreationServices,
    private readonly creator: Creator,
    private readonly request: GenerateRequest,
  ) {
    this.#name = `${creator.owner.login}/${request.project.name}`;
  }

  /** Nothing is created until the generator has run and its archive's tests pass. A refusal is thrown. */
  async generate(chosen: ChosenRug, onStep?: OnStep): Promise<GenerateOutcome> {
    const { delivery } = this.services;
    checkProjectName(this.request.project.name);
    const begun = await this.#begunEarlier();
    const edit = await runGenerator(delivery, this.request, chosen, this.#name);
    const isPushed = begun !== undefined && !(await isEmpty(begun));
    if (isPushed && !(this.request.isRetry && (await holdsFirstCommit(begun, edit)))) throw this.#taken();
    return whenCleared({ ...edit, isFirstCommit: true }, "", delivery, onStep, async () => {
      const target = begun ?? (await this.#open(await this.#create()));
      if (!isPushed) await this.#fill(target, edit);
      return { status: "created" as const, repository: target.access.repository };
    });
  }

  /** Undefined when the name is free. */
  async #begunEarlier(): Promise<TargetRepository | undefined> {
    const { github, owner, requester } = this.creator;
    const { name, isPublic = false } = this.request.project;
    const found = await unlessRefused(github.rest.repos.get({ owner: owner.login, repo: name }));
    // The old name of a renamed repository redirects to it, but is free.
    if (found?.full_name.toLowerCase() !== this.#name.toLowerCase()) return undefined;
    const begunAt = await this.services.creations.begunAt(this.#name, requester);
    const isOurs = begunAt && Math.abs(Date.parse(found.created_at) - begunAt) <= CREATION_WINDOW;
    if (!isOurs || found.private === isPublic) throw this.#taken();
    return this.#open(toRepository(found));
  }

  async #create(): Promise<Repository> {
    const { github, owner, requester } = this.creator;
    const { creations } = this.services;
    const settings = { name: this.request.project.name, private: !this.request.project.isPublic };
    await creations.begin(this.#name, requester);
    try {
      const { data } = owner.isOrganization
        ? await github.rest.repos.createInOrg({ org: owner.login, ...settings })
        : await github.rest.repos.createForAuthenticatedUser(settings);
      return toRepository(data);
    } catch (error) {
      if (isRefusal(error)) await creations.abandon(this.#name);
      // Taken by a repository that the requester cannot see.
      throw statusOf(error) === 422 && isAboutName(error) ? this.#taken() : error;
    }
  }

  async #open(repository: Repository): Promise<TargetRepository> {
    const access = await this.services.installations.accessTo(this.creator.installationId, repository);
    return new TargetRepository(access, this.services.delivery);
  }

  async #fill(target: TargetRepository, edit: Edit): Promise<void> {
    const { github, repository } = target.access;
    // They get the rights that they would have had by creating it themselves.
    if (this.creator.isApp) {
      const grant = { username: this.creator.requester, permission: "admin" };
      await github.rest.repos.addCollaborator({ ...inRepository(repository), ...grant });
    }
    await pushFirstCommit(target, edit);
  }

  #taken(): ProjectError {
    return new ProjectError("name", `${this.#name} exists already. Choose another name.`);
  }
}

function isAboutName(error: unknown): boolean {
  const { response } = error as { response: { data: { errors?: { field?: string }[] } } };
  return response.data.errors?.some(({ field }) => field === "name") ?? false;
}
