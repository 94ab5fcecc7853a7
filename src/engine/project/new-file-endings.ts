import type { LineEnding } from "./line-endings.ts";
import { directoryOf, extensionOf } from "./paths.ts";
import type { ProjectFile } from "./project-file.ts";
import type { ProjectFiles } from "./project-files.ts";

/** These have the ending that their interpreter needs, whatever the project's habit. */
const SCRIPTS = new Set(["", ".bat", ".cmd", ".ps1", ".sh"]);
const SAMPLE_SIZE = 3;

/** The line ending of the files most like a new one: of its type and near it, else those at the root. */
export function lineEndingForNewFile(files: ProjectFiles, path: string, text: string): LineEnding {
  if (text.startsWith("#!") || !text.includes("\n")) return "\n";
  const sample = neighbours(files, path).slice(0, SAMPLE_SIZE);
  files.preload(sample);
  const texts = sample.filter((file) => file.isText && file.text.includes("\n"));
  const withCrlf = texts.filter((file) => file.lineEnding === "\r\n");
  return withCrlf.length * 2 > texts.length ? "\r\n" : "\n";
}

function neighbours(files: ProjectFiles, path: string): ProjectFile[] {
  const extension = extensionOf(path);
  const isOld = (file: ProjectFile): boolean => file.originalPath !== undefined;
  const isAlike = (file: ProjectFile): boolean => isOld(file) && extensionOf(file.path) === extension;
  for (let directory = directoryOf(path); extension !== ""; directory = directoryOf(directory)) {
    const alike = files.filesIn(directory).filter(isAlike);
    if (alike.length > 0) return alike;
    if (directory === "") break;
  }
  return files.filesIn("").filter((file) => isOld(file) && !SCRIPTS.has(extensionOf(file.path)));
}
