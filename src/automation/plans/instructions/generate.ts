import type { ChosenRug } from "../../../delivery/find-rug.ts";
import { generateInto } from "../../../delivery/generate/into-repository.ts";
import type { GenerateOutcome } from "../../../delivery/generate/project.ts";
import { fullName, webUrlOf } from "../../../delivery/github/repository.ts";
import { RugError } from "../../../engine/errors.ts";
import type { Instruction } from "../../../engine/handlers/plan/plan.ts";
import { generateReply } from "../../commands/generate.ts";
import { failure, SignInFirst, type StepContext, type StepResult } from "../step.ts";
import { recordingTarget, requestFor } from "./edit.ts";
import { outcomeResult } from "./outcome.ts";

/** A command creates a repository, with the requester's rights. An event has none, so it fills one that exists. */
export async function generate(instruction: Instruction, step: StepContext): Promise<StepResult> {
  const { cause, home, scope } = step;
  const { project } = instruction;
  if (!project) throw new RugError(`${instruction.name} needs the new project's name, as \`project\`.`);
  const [name = "", owner = cause.repository.owner] = project.split("/").reverse();
  const chosen = { ...(await home.find(scope, instruction.name, "generator")), isOwn: false };
  const outcome = await (cause.requester
    ? create(instruction, chosen, { owner, name, requester: cause.requester }, step)
    : fill(instruction, chosen, project, step));
  if (!("edit" in outcome)) return failure(`${instruction.name} could not generate ${project}.`);
  const result = { ...outcomeResult(outcome, `${owner}/${name}`), reply: generateReply(outcome).source };
  return outcome.status === "created" ? { ...result, link: webUrlOf(outcome.repository) } : result;
}

async function create(
  instruction: Instruction,
  chosen: ChosenRug,
  { owner, name, requester }: { owner: string; name: string; requester: string },
  step: StepContext,
): Promise<GenerateOutcome> {
  const { services, cause } = step;
  if (owner.toLowerCase() !== cause.repository.owner.toLowerCase()) {
    throw new RugError(`A handler here creates repositories only in ${cause.repository.owner}.`);
  }
  const creator = await services.newRepositories.creatorFor({ owner, requester });
  const place = `${fullName(cause.repository)} will create the repository ${owner}/${name}`;
  if (!creator) throw new SignInFirst(`A handler in ${place} as you.`);
  const request = { ...requestFor(instruction, chosen.rug, { isPrivate: true }, step), project: { name } };
  return services.newRepositories.generate(creator, request, chosen);
}

async function fill(
  instruction: Instruction,
  chosen: ChosenRug,
  project: string,
  step: StepContext,
): Promise<GenerateOutcome> {
  const access = await step.reach.accessTo(project, "write");
  const request = requestFor(instruction, chosen.rug, access.repository, step);
  const placed = { ...request, project: { name: access.repository.name, folder: "" } };
  return generateInto(recordingTarget(access, step), placed, chosen);
}
