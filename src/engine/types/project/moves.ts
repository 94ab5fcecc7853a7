import type { ProjectFile } from "../../project/project-file.ts";
import type { ProjectFiles } from "../../project/project-files.ts";

/** Moves every file to the path that `destination` gives for it. One may take the place that another leaves. */
export function moveAll(files: ProjectFiles, destination: (path: string) => string): void {
  const pending = new Map(files.all().map((file) => [file, destination(file.path)]));
  const move = (file: ProjectFile | undefined): void => {
    const target = file && pending.get(file);
    if (!file || target === undefined) return;
    pending.delete(file);
    if (target === file.path) return;
    move(files.find(target));
    files.move(file, target);
  };
  for (const file of pending.keys()) move(file);
}
