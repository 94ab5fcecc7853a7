import { RugError } from "../errors.ts";

// Windows and macOS resolve more names than ".git" to that folder: short names, streams, trailing dots.
const GIT_FOLDER = /^(\.git|git~1)[. ]*(:.*)?$/i;
const IGNORED_BY_MACOS = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;
const MAY_BE_ABNORMAL = /(^|[/\\])\.{0,2}($|[/\\])/;

/** The one spelling of a path that a Rug passed: no outer, doubled or `.` segments. The root is "". */
export function normalizePath(path: string): string {
  if (!MAY_BE_ABNORMAL.test(path)) return path;
  if (path.split(/[/\\]/).includes("..")) {
    throw new RugError(`The path "${path}" has "..". Give a path from the project's root instead.`);
  }
  return path
    .split("/")
    .filter((segment) => segment !== "" && segment !== ".")
    .join("/");
}

/** As `normalizePath`, for a path that is about to be created. */
export function writablePath(path: string): string {
  const normal = normalizePath(path);
  if (normal === "" || /\p{Cc}/u.test(normal)) {
    throw new RugError(`${JSON.stringify(path)} cannot name a file. Give a path such as "docs/notes.md".`);
  }
  if (normal.split(/[/\\]/).some((segment) => GIT_FOLDER.test(segment.replace(IGNORED_BY_MACOS, "")))) {
    throw new RugError(`The path "${path}" enters .git, where a Rug may not write.`);
  }
  return normal;
}

export function directoryOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function foldersAbove(path: string): string[] {
  const folder = directoryOf(path);
  return folder === "" ? [] : [folder, ...foldersAbove(folder)];
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** With its dot, in lower case; empty when there is none. */
export function extensionOf(path: string): string {
  const name = baseName(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 ? name.slice(dot).toLowerCase() : "";
}

export function joinPath(directory: string, name: string): string {
  return directory === "" ? name : `${directory}/${name}`;
}

export function isUnder(directory: string, path: string): boolean {
  return directory === "" || path.startsWith(`${directory}/`);
}

export function comparePaths(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
