import type { Project } from "@atomist/rug/model/Project";

export interface Coordinates {
  group: string;
  artifact: string;
  version: string;
  description: string;
}

export const ARCHIVE_NAME = {
  pattern: "^\\w[\\w.-]*$",
  validInput: "letters, digits, dots, hyphens and underscores",
};

/** Adds whichever of an archive's own files are missing. */
export function ensureArchive(project: Project, coordinates: Partial<Coordinates> = {}): void {
  if (!hasManifest(project)) {
    const { group = "local", artifact = artifactFor(project), version = "0.1.0", description } = coordinates;
    const manifest = { name: `@${group}/${artifact}`, version, description, private: true, atomist: {} };
    project.addFile(".atomist/package.json", `${JSON.stringify(manifest, null, 2)}\n`);
    project.describeChange(`Makes this project the Rug archive ${group}:${artifact}.`);
  }
  for (const [template, path] of [
    ["tsconfig", ".atomist/tsconfig.json"],
    ["gitignore", ".atomist/.gitignore"],
  ]) {
    if (!project.fileExists(path)) project.merge(`archive/${template}.mustache`, path);
  }
}

function hasManifest(project: Project): boolean {
  return project.fileExists(".atomist/package.json") || project.fileExists(".atomist/manifest.yml");
}

function artifactFor(project: Project): string {
  return project.name.replace(/[^\w.-]+/g, "-").replace(/^[.-]+/, "") || "rugs";
}
