import type { RunResult } from "../../engine/operations/result.ts";
import { baseName, foldersAbove, joinPath } from "../../engine/project/paths.ts";
import { type FileState, type ProjectSource, readFiles } from "../../engine/project/source.ts";
import { type OnStep, whenCleared } from "../deliver-edit.ts";
import { asGitWouldAdd } from "../file-rules/as-git-would-add.ts";
import type { ChosenRug } from "../find-rug.ts";
import { plural } from "../markdown.ts";
import { proposeEdit } from "../propose-edit.ts";
import type { TargetRepository } from "../target-repository.ts";
import { holdsFirstCommit, isEmpty, pushFirstCommit } from "./first-commit.ts";
import {
  checkFolder,
  checkProjectName,
  type GenerateOutcome,
  type GenerateRequest,
  ProjectError,
  runGenerator,
} from "./project.ts";

/** What GitHub offers to put in a new repository. A project can do without its own version of these. */
const STARTER_FILE = /^((readme|license)(\.\w+)?|\.gitignore|\.gitattributes)$/i;
const MOST_NAMED = 3;

/**
 * Proposes a new project as a pull request that only adds files. An empty repository has nothing to open
 * one against, and gets a first commit. A refusal is thrown.
 */
export async function generateInto(
  target: TargetRepository,
  request: GenerateRequest,
  chosen: ChosenRug,
  onStep?: OnStep,
): Promise<GenerateOutcome> {
  checkProjectName(request.project.name);
  const folder = checkFolder(request.project.folder ?? "");
  const { repository } = target.access;
  const base = request.base ?? repository.defaultBranch;
  const placed = { ...request, project: { ...request.project, folder } };
  const generated = await runGenerator(target.services, placed, chosen, base);
  if (generated.result.outcome !== "changed") return { status: generated.result.outcome, edit: generated };

  const whole = { ...generated, result: movedTo(folder, generated.result) };
  const isDone = request.isRetry && (await holdsFirstCommit(target, whole));
  if (isDone || (await isEmpty(target))) {
    return whenCleared({ ...whole, isFirstCommit: true }, "", target.services, onStep, async () => {
      if (!isDone) await pushFirstCommit(target, whole);
      return { status: "created" as const, repository };
    });
  }
  const clone = await target.clone(base);
  const edit = {
    ...whole,
    result: await asGitWouldAdd(await besides(clone.source, whole.result), clone.source),
  };
  return whenCleared(edit, clone.id, target.services, onStep, (report) => proposeEdit(target, edit, report));
}

function filesOf({ changes }: RunResult): FileState[] {
  return changes.flatMap(({ after }) => after ?? []);
}

function movedTo(folder: string, result: RunResult): RunResult {
  const move = <Item extends { path: string }>(item: Item): Item => ({
    ...item,
    path: joinPath(folder, item.path),
  });
  const checks = result.checks && { syntax: result.checks.syntax.map(move) };
  return { ...result, checks, changes: filesOf(result).map((file) => ({ after: move(file) })) };
}

/** Leaves out what is there already. Letter case is ignored, as it is by many a file system. */
async function besides(existing: ProjectSource, result: RunResult): Promise<RunResult> {
  const key = (path: string): string => path.toLowerCase();
  const entries = new Map(existing.entries.map((entry) => [key(entry.path), entry]));
  const folders = new Set([...entries.keys()].flatMap(foldersAbove));
  const files = filesOf(result);
  const met = await readFiles(
    existing,
    files.flatMap(({ path }) => entries.get(key(path)) ?? []),
  );
  const contents = new Map(files.map(({ path, bytes }) => [key(path), Buffer.from(bytes)]));
  const differing = met.filter(({ path, bytes }) => !contents.get(key(path))?.equals(bytes));
  const paths = differing.map(({ path }) => path);
  const kept = paths.filter((path) => STARTER_FILE.test(baseName(path)));
  refuseClashes([
    ...paths.filter((path) => !kept.includes(path)),
    ...files.map(({ path }) => path).filter((path) => folders.has(key(path))),
    ...files.flatMap(({ path }) => foldersAbove(path)).filter((path) => entries.has(key(path))),
  ]);

  const isNew = ({ path }: { path: string }): boolean => !entries.has(key(path));
  const changes = files.filter(isNew).map((after) => ({ after }));
  return {
    ...result,
    outcome: changes.length > 0 ? "changed" : "no-change",
    changes,
    notes: [...result.notes, ...kept.map((path) => `Kept the existing \`${path}\``)],
    checks: result.checks && { syntax: result.checks.syntax.filter(isNew) },
  };
}

function refuseClashes(clashes: string[]): void {
  const paths = [...new Set(clashes)];
  if (paths.length === 0) return;
  const others = paths.length > MOST_NAMED ? ` and ${plural(paths.length - MOST_NAMED, "more file")}` : "";
  throw new ProjectError(
    "folder",
    `The project would overwrite ${paths.slice(0, MOST_NAMED).join(", ")}${others}. Choose another folder.`,
  );
}
