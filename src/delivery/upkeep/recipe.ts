import { versionId } from "../../registry/package/format.ts";
import type { VersionId } from "../../store/archives.ts";
import type { Edit, EditRequest } from "../edit-request.ts";
import type { TargetRepository } from "../target-repository.ts";

/** What it takes to make a pull request's change again. It is stored, so a field can only be added. */
export interface Recipe {
  archive: VersionId;
  digest: string;
  name: string;
  isOwn: boolean;
  request: EditRequest;
}

/** Does nothing without a store, as in the CLI. */
export async function recordPullRequest(
  { services: { pullRequests }, access: { repository } }: TargetRepository,
  { archive, rug, isOwn, base, request }: Edit,
  pull: { number: number; branch: string; commit: string },
): Promise<void> {
  if (!pullRequests) return;
  const recipe: Recipe = {
    archive: versionId(archive.manifest),
    digest: await archive.digest(),
    name: rug.name,
    isOwn,
    request,
  };
  await pullRequests.record({
    ...pull,
    repositoryId: repository.id,
    ownerId: repository.ownerId,
    base,
    recipe,
  });
}
