import type { Project } from "../../model/Project";

/** The project's files with their lengths, one a line, for `console.log`. */
export function prettyListFiles(project: Project): string {
  const lines = project.files.map((file) => `  ${file.path} (${file.contentLength})`);
  return [`${lines.length} ${lines.length === 1 ? "file" : "files"}:`, ...lines].join("\n");
}

/** One file's path and text, for `console.log`. */
export function dump(project: Project, path: string): string {
  const file = project.findFile(path);
  return file ? `${file.path}:\n${file.content}` : `There is no file ${path}.`;
}
