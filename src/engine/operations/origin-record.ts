import type { Manifest } from "../archive/archive.ts";
import { ORIGIN_FILE } from "../archive/layout.ts";
import { lazyModule } from "../lazy-module.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import { maskParameters } from "./parameters.ts";

const yaml = lazyModule<typeof import("yaml")>("yaml");

const HIDE_FROM_DIFFS = `${ORIGIN_FILE} linguist-generated=true`;

/** Notes in a new project which generator made it and from which answers, in the original's format. */
export function recordOrigin(
  files: ProjectFiles,
  { group, artifact, version }: Manifest,
  name: string,
  answers: Record<string, string>,
): void {
  const parameters = Object.entries(maskParameters(answers)).map(([key, value]) => ({ [key]: value }));
  const record = {
    kind: "operation",
    client: "rug",
    generator: { name, group, artifact, version, parameters },
  };
  files.writeText(ORIGIN_FILE, `---\n${yaml().stringify(record)}`);

  const attributes = files.find(".gitattributes")?.text ?? "";
  if (attributes.includes(HIDE_FROM_DIFFS)) return;
  const separator = attributes === "" || attributes.endsWith("\n") ? "" : "\n";
  files.writeText(".gitattributes", `${attributes}${separator}${HIDE_FROM_DIFFS}\n`);
}
