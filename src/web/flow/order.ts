import type { Services } from "../../app/services.ts";
import { placeOf } from "../../automation/recorded-edit.ts";
import { deliverRug, type OnStep } from "../../delivery/deliver-edit.ts";
import type { EditRequest } from "../../delivery/edit-request.ts";
import type { ChosenRug } from "../../delivery/find-rug.ts";
import { generateInto } from "../../delivery/generate/into-repository.ts";
import { type GenerateOutcome, ProjectError } from "../../delivery/generate/project.ts";
import { fullName, permissionOf, type Repository } from "../../delivery/github/repository.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { RugError } from "../../engine/errors.ts";
import type { VersionId } from "../../store/archives.ts";
import type { RunPlace } from "../../store/runs.ts";

export interface ExistingRepository {
  installationId: number;
  repository: Repository;
}

/** What a form asks for, as plain data. Its preview and its job both carry out the same one. */
export interface Order {
  archive: VersionId;
  name: string;
  request: EditRequest & { requester: string };
  /** With `owner`, a new repository. */
  into: ExistingRepository | { owner: string };
}

export function placeOfOrder({ into, request }: Order): RunPlace {
  return "owner" in into
    ? { repositoryName: `${into.owner}/${request.project?.name}` }
    : placeOf(into.repository);
}

/** Rights are checked each time, since a job can run long after the click. A refusal is thrown. */
export async function carryOut(services: Services, order: Order, onStep?: OnStep): Promise<GenerateOutcome> {
  const { into, request } = order;
  const { project, requester } = request;
  if ("owner" in into) return create(services, order, into.owner, onStep);

  const access = await services.installations.accessTo(into.installationId, into.repository);
  if ((await permissionOf(access, requester)) !== "write") {
    throw new RugError(`${requester} may not write to ${fullName(into.repository)}.`);
  }
  const chosen = await choose(services, order, into.repository.ownerId);
  const target = new TargetRepository(access, services.delivery);
  return project
    ? generateInto(target, { ...request, project }, chosen, onStep)
    : deliverRug(target, request, chosen, onStep);
}

async function create(
  services: Services,
  order: Order,
  owner: string,
  onStep?: OnStep,
): Promise<GenerateOutcome> {
  const { project = { name: "" }, requester } = order.request;
  const creator = await services.newRepositories.creatorFor({ owner, requester, isPublic: project.isPublic });
  if (!creator) throw new ProjectError("owner", `Sign in again, so that Rug can act as you in ${owner}.`);
  const chosen = await choose(services, order, creator.owner.id);
  return services.newRepositories.generate(creator, { ...order.request, project }, chosen, onStep);
}

/** The published archive, even where the repository's own has its name. Nothing is pushed unconfirmed. */
async function choose(
  { registry }: Services,
  { archive: id, name, request }: Order,
  ownerId: number,
): Promise<ChosenRug> {
  const viewer = { ownerIds: [ownerId] };
  const version = await registry.find(viewer, { ...id, range: id.version });
  const archive = version && (await registry.load(viewer, version));
  const kind = request.project ? "generator" : "editor";
  const rug = archive?.rugs.find((each) => each.name === name && each.kind === kind);
  if (archive && rug) return { archive, rug, isOwn: false, isStranger: true };
  throw new RugError(`${archiveName(id)} is private, and runs only in its owner's repositories.`);
}
