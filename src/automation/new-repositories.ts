import type { OnStep } from "../delivery/deliver-edit.ts";
import type { ChosenRug } from "../delivery/find-rug.ts";
import { type Creator, type CreatorRequest, findCreator } from "../delivery/generate/creator.ts";
import { type CreationServices, NewRepository } from "../delivery/generate/new-repository.ts";
import type { GenerateOutcome, GenerateRequest } from "../delivery/generate/project.ts";
import type { GitHubHost } from "../delivery/github/host.ts";
import type { Users } from "./users.ts";

/** Creates repositories from generators, for people who could create them by hand. */
export class NewRepositories {
  constructor(private readonly services: CreationServices & { users: Users; github: GitHubHost }) {}

  /** Undefined when the requester has to sign in first. A refusal is a `ProjectError`. */
  async creatorFor(request: Omit<CreatorRequest, "token">): Promise<Creator | undefined> {
    const { installations, users, github } = this.services;
    const token = await users.tokenFor({ login: request.requester });
    return findCreator(installations, github, { ...request, token });
  }

  generate(
    creator: Creator,
    request: GenerateRequest,
    chosen: ChosenRug,
    onStep?: OnStep,
  ): Promise<GenerateOutcome> {
    return new NewRepository(this.services, creator, request).generate(chosen, onStep);
  }
}
