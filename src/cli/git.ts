// `-R` runs the user's own git, so that their identity, signing and hooks apply.
import { spawnSync } from "node:child_process";
import type { Edit } from "../delivery/edit-request.ts";
import { commitMessage } from "../delivery/naming.ts";
import { RugError } from "../engine/errors.ts";
import type { RunResult } from "../engine/operations/result.ts";
import type { ChangeSet } from "../engine/project/change-set.ts";
import type { FoundRug } from "../registry/resolve.ts";
import { UsageError } from "./exit.ts";

/** Refuses, before anything is written, a commit that would take the user's own work with it. */
export function assertCommittable(folder: string, changes: ChangeSet): void {
  if (spawnSync("git", ["rev-parse", "--git-dir"], { cwd: folder }).status !== 0) {
    throw new UsageError(
      `-R commits, but git finds no repository at ${folder}. Run \`git init\`, or drop -R.`,
    );
  }
  const prefix = git(folder, ["rev-parse", "--show-prefix"]).replace(/\n$/, "");
  const status = git(folder, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all", "."]);
  const unsaved = new Set(status.split("\0").map((entry) => entry.slice(3 + prefix.length)));
  const mixed = pathsOf(changes).filter((path) => unsaved.has(path));
  if (mixed.length === 0) return;
  throw new RugError(
    `-R would also commit your own changes to ${mixed.join(", ")}. Commit or stash them, or drop -R. Nothing was written.`,
  );
}

export function initRepository(folder: string): void {
  git(folder, ["init", "--quiet"]);
}

/** Commits only the changed paths, whatever else is staged. Returns the commit's short id. */
export function commitChanges(
  folder: string,
  found: FoundRug & Pick<Edit, "update">,
  result: RunResult,
): string {
  const message = commitMessage({ ...found, result, request: { parameters: result.parameters } });
  const fromInput = ["--pathspec-from-file=-", "--pathspec-file-nul"];
  const paths = pathsOf(result.changes).join("\0");
  try {
    git(folder, ["add", "--force", ...fromInput], paths);
    git(folder, ["commit", "--quiet", "--only", "--message", message, ...fromInput], paths);
  } catch (error) {
    if (!(error instanceof RugError)) throw error;
    throw new RugError(`The files are written, but not committed. ${error.reason}`);
  }
  return git(folder, ["rev-parse", "--short", "HEAD"]).trim();
}

function pathsOf(changes: ChangeSet): string[] {
  return [...new Set(changes.flatMap(({ before, after }) => [before?.path ?? [], after?.path ?? []].flat()))];
}

function git(cwd: string, args: string[], input?: string): string {
  const run = spawnSync("git", ["--literal-pathspecs", ...args], {
    cwd,
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  if (run.status === 0) return run.stdout;
  throw new RugError(`git ${args[0]} failed: ${run.error?.message ?? (run.stderr || run.stdout).trim()}`);
}
