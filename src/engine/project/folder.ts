import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { messageOf, RugError } from "../errors.ts";
import { readPlainText } from "./encoding.ts";
import { type IgnoreFile, isIgnored, parseIgnoreFile } from "./ignore-rules.ts";
import { joinPath } from "./paths.ts";
import type { FileEntry, FileMode, ProjectSource } from "./source.ts";

export { writeChanges } from "./write-changes.ts";

/** A folder as git would see it, so that the CLI gives the result that a pull request would. */
export async function folderSource(folder: string): Promise<ProjectSource> {
  const root = resolve(folder);
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new RugError(`${folder} is not a folder. Check the path.`);
  }
  const entries = (listWithGit(root) ?? walk(root, "", [])).flatMap((path): FileEntry[] => {
    const mode = modeOf(join(root, path));
    return mode ? [{ path, mode }] : [];
  });
  const modes = new Map(entries.map(({ path, mode }) => [path, mode]));
  return {
    name: basename(root),
    entries,
    read: async (paths, admit) =>
      paths.map((path) => {
        admit?.(path, lstatSync(join(root, path), { throwIfNoEntry: false })?.size ?? 0);
        return read(root, path, modes.get(path));
      }),
  };
}

/** Only git knows the files that are tracked although ignored. Undefined when it cannot say. */
function listWithGit(root: string): string[] | undefined {
  if (!existsSync(join(root, ".git"))) return undefined;
  const args = ["-c", "core.fsmonitor=false", "ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  try {
    const listing = execFileSync("git", args, {
      cwd: root,
      encoding: "utf8",
      maxBuffer: 2 ** 29,
      stdio: "pipe",
    });
    return [
      ...new Set(
        listing
          .split("\0")
          .filter(Boolean)
          .map((path) => path.replace(/\/$/, "")),
      ),
    ];
  } catch {
    return undefined;
  }
}

function walk(root: string, directory: string, outer: readonly IgnoreFile[]): string[] {
  const children = readdirSync(join(root, directory), { withFileTypes: true });
  if (directory !== "" && children.some(({ name }) => name === ".git")) return [directory];
  const hasRules = children.some((child) => child.name === ".gitignore" && child.isFile());
  const ignoreFiles = hasRules ? [readIgnoreFile(root, directory), ...outer] : outer;
  return children.flatMap((child) => {
    const path = joinPath(directory, child.name);
    if (child.name === ".git" || isIgnored(child.isDirectory() ? `${path}/` : path, ignoreFiles)) return [];
    return child.isDirectory() ? walk(root, path, ignoreFiles) : [path];
  });
}

function readIgnoreFile(root: string, directory: string): IgnoreFile {
  const path = joinPath(directory, ".gitignore");
  return parseIgnoreFile(directory, readPlainText(readFileSync(join(root, path)), path));
}

/** Undefined for a tracked file that was deleted, and for sockets and the like. */
function modeOf(path: string): FileMode | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats?.isSymbolicLink()) return "symlink";
  if (stats?.isDirectory()) return "submodule";
  if (!stats?.isFile()) return undefined;
  return stats.mode & 0o100 ? "executable" : "file";
}

function read(root: string, path: string, mode: FileMode | undefined): Uint8Array {
  if (mode === "submodule") return new Uint8Array();
  try {
    return mode === "symlink" ? readlinkSync(join(root, path), "buffer") : readFileSync(join(root, path));
  } catch (error) {
    throw new RugError(`This file cannot be read (${messageOf(error)}).`, { path }, { cause: error });
  }
}
