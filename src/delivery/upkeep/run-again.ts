import { RugError } from "../../engine/errors.ts";
import { OUR_GROUP } from "../../registry/names.ts";
import { versionName } from "../../registry/package/format.ts";
import { resolveRug } from "../../registry/resolve.ts";
import type { Catalog } from "../catalog.ts";
import { deliverRug, type OnStep } from "../deliver-edit.ts";
import type { EditRequest } from "../edit-request.ts";
import { availableArchives, type ChosenRug, isListed } from "../find-rug.ts";
import { generateInto } from "../generate/into-repository.ts";
import type { GenerateOutcome } from "../generate/project.ts";
import { deliverUpdate } from "../generate/update.ts";
import type { TargetRepository } from "../target-repository.ts";
import type { Recipe } from "./recipe.ts";

/** Follows a recipe on the request's base as it is now. A refusal is thrown. */
export async function runAgain(
  catalog: Catalog,
  target: TargetRepository,
  recipe: Recipe,
  asked: EditRequest & { base: string },
  onStep: OnStep,
): Promise<GenerateOutcome> {
  const chosen = await rugOf(recipe, catalog, target);
  // A preview and its confirmation must see the same clock.
  const moment = chosen.isStranger ? (await target.clone(asked.base)).committer.date.getTime() : undefined;
  const request = { ...asked, moment };
  const { project, update } = request;
  if (update) return deliverUpdate(catalog, target, { ...request, update }, chosen, onStep);
  return project
    ? generateInto(target, { ...request, project }, chosen, onStep)
    : deliverRug(target, request, chosen, onStep);
}

/**
 * The very version that made the pull request, since that is what people have reviewed. The repository's own
 * archive has no versions but the default branch's. Trust is judged anew.
 */
async function rugOf(recipe: Recipe, catalog: Catalog, target: TargetRepository): Promise<ChosenRug> {
  const { isOwn, name, request, archive: id } = recipe;
  const { own, broken } = isOwn ? await availableArchives(catalog, target) : {};
  if (broken) throw new RugError(`This repository's own Rugs cannot be read. ${broken.problem}`);
  const archive = isOwn ? own : await catalog.findArchive({ ...id, range: id.version });
  // An unpublished archive can have any name, and somebody else may publish under it.
  const isSame = isOwn || id.group === OUR_GROUP || (await archive?.digest()) === recipe.digest;
  const kind = request.project || request.update ? "generator" : "editor";
  const found = archive && isSame ? resolveRug([archive], { name }, kind) : undefined;
  if (found?.status === "found")
    return { ...found, isOwn, isStranger: !(isOwn || (await isListed(found.archive, target))) };
  const place = isOwn ? "this repository's `.atomist`" : `\`${versionName(id)}\``;
  throw new RugError(`\`${name}\` of ${place} is not available here. Close this pull request, and ask anew.`);
}
