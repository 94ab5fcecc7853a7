import { directoryOf, joinPath } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import type { ProjectFiles } from "../../project/project-files.ts";
import { folderOf } from "./names.ts";
import { packageOf } from "./read/header.ts";

const EXTENSION = ".java";

export function isJavaPath(path: string): boolean {
  return path.endsWith(EXTENSION);
}

export function javaFiles(files: ProjectFiles): ProjectFile[] {
  return files.all().filter((file) => file.isRegular && isJavaPath(file.path));
}

/** Those that hold text, read in one round trip. */
export function readable(files: readonly ProjectFile[]): ProjectFile[] {
  files[0]?.owner.preload(files);
  return files.filter((file) => file.isText);
}

export function fileNameFor(typeName: string): string {
  return typeName + EXTENSION;
}

/** The type that a file is named after. */
export function mainTypeOf(file: ProjectFile): string {
  return file.name.slice(0, -EXTENSION.length);
}

export function hasSibling(file: ProjectFile, typeName: string): boolean {
  return file.owner.find(joinPath(directoryOf(file.path), fileNameFor(typeName))) !== undefined;
}

/** Where the file belongs once it is in `pkg`. One whose folder says nothing of its package stays. */
export function pathInPackage(file: ProjectFile, pkg: string): string {
  const folder = directoryOf(`/${file.path}`);
  const current = packageOf(file);
  const tail = current === "" ? "" : `/${folderOf(current)}`;
  if (!folder.endsWith(tail)) return file.path;
  return `${folder.slice(0, folder.length - tail.length)}/${folderOf(pkg)}/${file.name}`.slice(1);
}
