import type { Archive, RugInfo } from "../archive/archive.ts";
import { ORIGIN_FILE } from "../archive/layout.ts";
import type { Engine } from "../engine.ts";
import { PROJECT_NAME } from "../operations/parameters.ts";
import type { ParameterProblem, RunResult } from "../operations/result.ts";
import { changedPath } from "../project/change-set.ts";
import { sameBytes } from "../project/encoding.ts";
import { baseName, comparePaths, joinPath } from "../project/paths.ts";
import { type FileState, type ProjectSource, readFiles } from "../project/source.ts";
import { standalone } from "../sandbox/shared-sources.ts";
import type { Conflict } from "./conflict.ts";
import { type Origin, updatedOrigin } from "./origin.ts";

interface Generator {
  archive: Archive;
  rug: RugInfo;
}

export interface UpdateRequest {
  project: ProjectSource;
  origin: Origin;
  recorded: Generator;
  newest: Generator;
  /** Answers that the record lacks, or that are to change. */
  parameters: Record<string, string>;
  /** Both versions see this time and the same random numbers, so that neither shows as a difference. */
  moment: number;
}

export interface ProjectUpdate {
  /** Changed also when only the record is. */
  result: RunResult;
  conflicts: Conflict[];
}

/** Generates two versions of a project, and merges the difference into the project as it is now. */
export async function updateProject(engine: Engine, request: UpdateRequest): Promise<ProjectUpdate> {
  const { origin, recorded, newest, moment } = request;
  const given = withKnownNames(request);
  const unrun = { changes: [], parameters: given, notes: [], log: [] };
  const isSame = (await recorded.archive.digest()) === (await newest.archive.digest());
  if (isSame && Object.keys(given).length === 0)
    return { result: { ...unrun, outcome: "no-change" }, conflicts: [] };
  const problems = problemsWith(given, request);
  if (problems.length > 0)
    return { result: { ...unrun, outcome: "invalid-parameters", problems }, conflicts: [] };

  const generate = (
    { archive, rug }: Generator,
    {
      [PROJECT_NAME]: projectName = baseName(origin.folder) || request.project.name,
      ...parameters
    }: Record<string, string>,
  ): Promise<RunResult> =>
    engine.generate({
      archive,
      name: rug.name,
      parameters,
      projectName,
      moment,
      ignoreUnknownParameters: true,
    });
  const [before, after] = await Promise.all([
    generate(recorded, { ...given, ...origin.answers }),
    generate(newest, { ...origin.answers, ...given }),
  ]);
  if (after.outcome !== "changed") return { result: after, conflicts: [] };
  if (before.outcome !== "changed") return { result: asRecordedFailure(before, origin), conflicts: [] };
  return merge(engine, request, before, after);
}

async function merge(
  engine: Engine,
  { project, origin, newest }: UpdateRequest,
  before: RunResult,
  after: RunResult,
): Promise<ProjectUpdate> {
  const [base, theirs] = [filesOf(before, origin), filesOf(after, origin)];
  const names = new Set([...base, ...theirs].map(({ path }) => baseName(path)));
  const inside = origin.folder && `${origin.folder}/`;
  const entries = project.entries.filter(({ path }) => path.startsWith(inside));
  const ours = await readFiles(
    project,
    entries.filter(({ path }) => names.has(baseName(path))),
  );
  const merged = await engine.merge({
    base,
    ours: ours.map((file) => ({ ...file, bytes: standalone(file.bytes) })),
    theirs,
    paths: entries.map(({ path }) => path),
  });
  const record = updatedOrigin(origin, newest.archive.manifest.version, after.parameters);
  const changes = [
    ...merged.changes,
    ...(sameBytes(record.bytes, origin.file.bytes) ? [] : [{ before: origin.file, after: record }]),
  ].sort((a, b) => comparePaths(changedPath(a), changedPath(b)));
  const result: RunResult = {
    ...after,
    outcome: changes.length > 0 ? "changed" : "no-change",
    changes,
    // The generator's own notes tell of making a project from nothing.
    notes: merged.deleted.map(
      (path) => `Left out \`${path}\`, which changed in the generator but was deleted here`,
    ),
    checks: { syntax: merged.syntax },
  };
  return { result, conflicts: merged.conflicts };
}

function filesOf({ changes }: RunResult, { folder }: Origin): FileState[] {
  return changes.flatMap(({ after }) =>
    after && after.path !== ORIGIN_FILE ? [{ ...after, path: joinPath(folder, after.path) }] : [],
  );
}

function declaredNames({ recorded, newest }: UpdateRequest): string[] {
  return [...newest.rug.parameters, ...recorded.rug.parameters].map(({ name }) => name);
}

function withKnownNames(request: UpdateRequest): Record<string, string> {
  const names = declaredNames(request);
  const spelling = (typed: string): string =>
    names.includes(typed)
      ? typed
      : (names.find((name) => name.toLowerCase() === typed.toLowerCase()) ?? typed);
  return Object.fromEntries(Object.entries(request.parameters).map(([key, value]) => [spelling(key), value]));
}

/** All that is missing is asked for at once. */
function problemsWith(given: Record<string, string>, request: UpdateRequest): ParameterProblem[] {
  const { origin, recorded, newest } = request;
  const names = declaredNames(request);
  const unknown = Object.keys(given).filter((name) => !names.includes(name));
  const known = { ...origin.answers, ...given, [PROJECT_NAME]: "" };
  const needed = [...newest.rug.parameters, ...recorded.rug.parameters]
    .filter(({ name, required }) => !Object.hasOwn(known, name) && (required || origin.masked.includes(name)))
    .map(({ name }) => name);
  const why = (name: string): string =>
    origin.masked.includes(name) ? "is masked in" : "is required, and has no answer in";
  return [
    ...unknown.map((name) => ({ name, kind: "unknown" as const, message: `There is no parameter ${name}.` })),
    ...[...new Set(needed)].map((name) => ({
      name,
      kind: "missing" as const,
      message: `${name} ${why(name)} ${origin.file.path}.`,
    })),
  ];
}

function asRecordedFailure(result: RunResult, { version, file }: Origin): RunResult {
  const cause = result.reason ?? result.problems?.map(({ message }) => message).join(" ") ?? "";
  const reason = `Version ${version} does not generate a project from the answers in ${file.path}. ${cause}`;
  return { ...result, outcome: "failed", problems: undefined, reason };
}
