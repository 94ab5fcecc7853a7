import type { Archive, ArchiveResolvers } from "./archive/archive.ts";
import type { SourceLocation } from "./errors.ts";
import type { Limits } from "./limits.ts";
import type { RunResult } from "./operations/result.ts";
import type { ProjectSource } from "./project/source.ts";
import type { TestFilter, TestReport } from "./testing/report.ts";

export interface EngineOptions {
  limits?: Limits;
  /** How many Rugs may run at once. */
  workers?: number;
  /** Where bundles are kept between processes. Without it they are kept in memory only. */
  cacheDirectory?: string;
}

/** Opens another repository for a Rug or a test step. Without one, they are told that they cannot. */
export type RepositoryOpener = (owner: string, name: string, ref?: string) => Promise<ProjectSource>;

export interface RunRequest {
  archive: Archive;
  name: string;
  parameters: Record<string, string>;
  /** Also run the checks for the test report. */
  check?: boolean;
  openRepository?: RepositoryOpener;
}

export interface EditRequest extends RunRequest {
  project: ProjectSource;
}

export interface GenerateRequest extends RunRequest {
  projectName: string;
}

export interface TestRequest {
  archive: Archive;
  filter?: TestFilter;
  openRepository?: RepositoryOpener;
}

export interface QueryMatch {
  name: string;
  tags: string[];
  value: string;
  location?: SourceLocation;
}

/** Runs Rugs, each in a fresh sandbox on a worker thread. */
export declare class Engine {
  constructor(options?: EngineOptions);
  /** Reads the archive in a project's `.atomist`. A broken one is refused with a `RugError`. */
  load(source: ProjectSource, resolvers?: ArchiveResolvers): Promise<Archive>;
  edit(request: EditRequest): Promise<RunResult>;
  generate(request: GenerateRequest): Promise<RunResult>;
  test(request: TestRequest): Promise<TestReport>;
  query(project: ProjectSource, expression: string): Promise<QueryMatch[]>;
  close(): Promise<void>;
}
