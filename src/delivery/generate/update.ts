import { ORIGIN_FILE } from "../../engine/archive/layout.ts";
import { RugError } from "../../engine/errors.ts";
import { type Origin, readOrigin } from "../../engine/merge/origin.ts";
import { updateProject } from "../../engine/merge/update-project.ts";
import { baseName, directoryOf, joinPath } from "../../engine/project/paths.ts";
import type { ProjectSource } from "../../engine/project/source.ts";
import { generatorIn, refuseDowngrade } from "../../registry/generator-versions.ts";
import { isSameArchive, parseArchiveName } from "../../registry/names.ts";
import type { Catalog } from "../catalog.ts";
import { type OnStep, whenCleared } from "../deliver-edit.ts";
import type { Edit, EditRequest, RunOutcome } from "../edit-request.ts";
import { asGitWouldAdd } from "../file-rules/as-git-would-add.ts";
import { type ChosenRug, isListed } from "../find-rug.ts";
import { proposeEdit } from "../propose-edit.ts";
import { hideSecrets, withoutSecrets } from "../secrets.ts";
import type { TargetRepository } from "../target-repository.ts";

export type UpdateRequest = EditRequest & Required<Pick<EditRequest, "update">>;

/** Without a folder: the root if it was generated, or else the only folder that was. */
export async function findOrigin(project: ProjectSource, folder?: string): Promise<Origin> {
  const named = await readOrigin(project, folder ?? "");
  if (named) return named;
  const records = project.entries.filter(
    ({ path }) => folder === undefined && baseName(path) === ORIGIN_FILE,
  );
  const found = await Promise.all(records.map(({ path }) => readOrigin(project, directoryOf(path))));
  const [only, ...others] = found.filter((origin) => origin !== undefined);
  if (!only) {
    const file = joinPath(folder ?? "", ORIGIN_FILE);
    throw new RugError(`There is no \`${file}\` that names a generator, so there is no project to update.`);
  }
  if (others.length === 0) return only;
  const folders = [only, ...others].map((origin) => `\`${origin.folder}\``).join(", ");
  throw new RugError(`Several projects were generated here. Name the folder of one: ${folders}.`);
}

/** Within the range that the configuration lists, if it does. */
export async function newestGenerator(
  catalog: Catalog,
  target: TargetRepository,
  origin: Origin,
): Promise<ChosenRug> {
  const { archives = [] } = await target.config();
  const listed = archives.map(parseArchiveName).find((reference) => isSameArchive(reference, origin));
  const { group, artifact } = origin;
  const found = generatorIn(
    await catalog.findArchive(listed ?? { group, artifact, range: "latest" }),
    origin,
  );
  return { ...found, isOwn: false, isStranger: !(await isListed(found.archive, target)) };
}

/** Proposes what `newest` would have generated differently. A refusal is thrown. */
export async function deliverUpdate(
  catalog: Catalog,
  target: TargetRepository,
  request: UpdateRequest,
  newest: ChosenRug,
  onStep?: OnStep,
): Promise<RunOutcome> {
  const base = request.base ?? target.access.repository.defaultBranch;
  const clone = await target.clone(base);
  const origin = await findOrigin(clone.source, request.update.folder);
  const { group, artifact, version } = origin;
  refuseDowngrade(newest.archive, origin);
  const { result, conflicts } = await updateProject(target.services.engine, {
    project: clone.source,
    origin,
    recorded: generatorIn(await catalog.findArchive({ group, artifact, range: version }), origin),
    newest,
    parameters: request.parameters,
    moment: clone.committer.date.getTime(),
  });
  const secrets = { ...request.parameters, ...result.parameters };
  const edit: Edit = {
    ...newest,
    base,
    request,
    result: withoutSecrets(await asGitWouldAdd(result, clone.source), secrets),
    update: {
      folder: origin.folder,
      from: version,
      conflicts: conflicts.map((conflict) => ({
        ...conflict,
        wanted: hideSecrets(conflict.wanted, secrets),
      })),
    },
  };
  return whenCleared(edit, clone.id, target.services, onStep, (report) => proposeEdit(target, edit, report));
}
