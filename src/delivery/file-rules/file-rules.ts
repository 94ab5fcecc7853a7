import { readText } from "../../engine/archive/archive-source.ts";
import type { ChangeSet } from "../../engine/project/change-set.ts";
import { type IgnoreFile, isIgnored, parseIgnoreFile } from "../../engine/project/ignore-rules.ts";
import { joinPath } from "../../engine/project/paths.ts";
import { memorySource, type ProjectSource } from "../../engine/project/source.ts";
import { type Attributes, type AttributesFile, attributesOf, parseAttributesFile } from "./attributes.ts";

/** What `.gitignore` and `.gitattributes` say of the files that a change writes, once it is applied. */
export class FileRules {
  private constructor(
    private readonly ignoreFiles: ReadonlyMap<string, IgnoreFile>,
    private readonly attributesFiles: ReadonlyMap<string, AttributesFile>,
  ) {}

  static async read(base: ProjectSource, changes: ChangeSet): Promise<FileRules> {
    const written = memorySource(
      base.name,
      changes.flatMap(({ after }) => after ?? []),
    );
    const replaced = new Set(changes.map(({ before }) => before?.path));
    const kept = { ...base, entries: base.entries.filter(({ path }) => !replaced.has(path)) };
    const directories = new Set(written.entries.flatMap(({ path }) => directoriesAbove(path)));
    const readAll = async <File>(name: string, parse: (directory: string, text: string) => File) => {
      const files = new Map<string, File>();
      for (const source of [kept, written]) {
        for (const { path, mode } of source.entries) {
          const directory = path.slice(0, -name.length).replace(/\/$/, "");
          // Git follows no link to these files.
          if (!directories.has(directory) || path !== joinPath(directory, name) || mode === "symlink")
            continue;
          files.set(directory, parse(directory, (await readText(source, path)) ?? ""));
        }
      }
      return files;
    };
    return new FileRules(
      await readAll(".gitignore", parseIgnoreFile),
      await readAll(".gitattributes", parseAttributesFile),
    );
  }

  /** Nothing in an ignored folder can be brought back, so each folder on the way is asked about. */
  ignores(path: string): boolean {
    const directories = directoriesAbove(path);
    return [...directories.slice(1).map((directory) => `${directory}/`), path].some((step, index) => {
      const files = directories.slice(0, index + 1).flatMap((above) => this.ignoreFiles.get(above) ?? []);
      return isIgnored(step, files.reverse());
    });
  }

  attributesOf(path: string): Attributes {
    return attributesOf(
      path,
      directoriesAbove(path).flatMap((directory) => this.attributesFiles.get(directory) ?? []),
    );
  }
}

/** From the root, which is "", in. */
function directoriesAbove(path: string): string[] {
  const names = path.split("/");
  return names.map((_, depth) => names.slice(0, depth).join("/"));
}
