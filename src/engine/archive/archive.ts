import type { SourceLocation } from "../errors.ts";
import type { ProjectSource } from "../project/source.ts";

export interface ArchiveReference {
  group: string;
  artifact: string;
  /** As written: a Maven or an npm range. */
  range: string;
}

export interface Manifest {
  group: string;
  artifact: string;
  version: string;
  description?: string;
  dependencies: ArchiveReference[];
  extensions: ArchiveReference[];
  /** Globs, by kind, for the names of Rugs that run but are not listed. */
  excludes: Partial<Record<RugKind, string[]>>;
}

export type RugKind =
  | "editor"
  | "generator"
  | "reviewer"
  | "predicate"
  | "executor"
  | "command-handler"
  | "event-handler"
  | "response-handler";

export interface ParameterInfo {
  name: string;
  /** A `@name` or a Java regular expression. */
  pattern: string;
  /** False when it has a default. */
  required: boolean;
  default?: string;
  description?: string;
  displayName?: string;
  validInput?: string;
  displayable: boolean;
  minLength?: number;
  maxLength?: number;
}

/** What only handlers declare. */
export interface HandlerInfo {
  /** The phrases that run a command handler. */
  intents: string[];
  /** Fields that are filled from a source such as `atomist://github/repository`. */
  mappedParameters: { name: string; source: string }[];
  /** The paths in `@Secrets`. */
  secrets: string[];
  /** What an event handler matches. */
  expression?: string;
  /** Whether a response handler wants the body parsed. */
  parsesJson: boolean;
}

export interface RugInfo {
  kind: RugKind;
  name: string;
  description: string;
  tags: string[];
  parameters: ParameterInfo[];
  handler?: HandlerInfo;
  /** False when the manifest's `excludes`, or its own scope, hides it. */
  listed: boolean;
  location: SourceLocation;
}

/** Scripts ready for the sandbox. */
export interface Bundle {
  code: string;
  sourceMap: string;
  /** The text of its DSL files by path, so that an error can quote the line. */
  dslSources: Record<string, string>;
}

/** An archive that has been read, bundled and checked. */
export interface Archive {
  manifest: Manifest;
  /** The archive's files, less those that `.atomist/ignore` lists. */
  source: ProjectSource;
  bundle: Bundle;
  rugs: RugInfo[];
  dependencies: Archive[];
  /** The Rugs and their test steps together, so that both see the same modules. */
  testBundle(): Promise<Bundle>;
  /** Differs whenever a file of the archive or of a dependency does. */
  digest(): Promise<string>;
}

/** The name and version that npm imports of an archive ask for, as its own files state them. */
export interface PackageRequest {
  /** The packages that its scripts import. */
  names: string[];
  /** The text of `.atomist/package.json` and of its lockfile, where they exist. */
  packageJson?: string;
  lockfile?: string;
}

/** Brings npm packages with all that they depend on, as files under `node_modules/`, by path. */
export type PackageFetcher = (request: PackageRequest) => Promise<ReadonlyMap<string, Uint8Array>>;

/** What an archive needs from outside the engine, which has no network. */
export interface ArchiveResolvers {
  fetchPackages?: PackageFetcher;
  /** Names what `fetchPackages` gives. A bundle is reused only under the same id. */
  packagesId?: string;
  /** Undefined when there is no such archive. */
  findArchive?(reference: ArchiveReference): Promise<Archive | undefined>;
  /** With this, an archive loads without a dependency that cannot be found, rather than being refused. */
  onMissingArchive?(reference: ArchiveReference): void;
}

export function archiveName({ group, artifact }: Pick<Manifest, "group" | "artifact">): string {
  return `${group}:${artifact}`;
}
