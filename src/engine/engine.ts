import type { Archive, ArchiveResolvers } from "./archive/archive.ts";
import { BuildCache } from "./archive/build-cache.ts";
import { loadArchive } from "./archive/load-archive.ts";
import { LimitError } from "./errors.ts";
import type { CommandRequest, EventRequest, HandlerResult, ResponseRequest } from "./handlers/requests.ts";
import { runHandler } from "./handlers/run-handler.ts";
import { DEFAULT_LIMITS, type Limits } from "./limits.ts";
import type { ExecutionResult, ReviewReport } from "./operations/findings.ts";
import type { QueryMatch } from "./operations/query.ts";
import type { RunResult } from "./operations/result.ts";
import type { RunInput } from "./operations/run-rug.ts";
import type { TaskInput, TaskName, TaskOutput } from "./operations/tasks.ts";
import type { ProjectSource } from "./project/source.ts";
import { type RepositoryOpener, SharedSources } from "./sandbox/shared-sources.ts";
import { WorkerPool } from "./sandbox/worker-pool.ts";
import type { WorkerThread } from "./sandbox/worker-thread.ts";
import type { ScenarioResult, TestFilter, TestReport } from "./testing/report.ts";
import { runSuite } from "./testing/run-suite.ts";

export type { QueryMatch, RepositoryOpener };

export interface EngineOptions {
  limits?: Limits;
  /** How many Rugs may run at once. */
  workers?: number;
  /** One that was started earlier, with the same limits. */
  firstWorker?: WorkerThread;
  /** Where bundles are kept between processes. Without it they are kept in memory only. */
  cacheDirectory?: string;
}

export interface RunRequest {
  archive: Archive;
  name: string;
  parameters: Record<string, string>;
  /** For values that a program passes. In those that a person types, an unknown name is a mistake. */
  ignoreUnknownParameters?: boolean;
  /** Also run the checks for the test report. */
  check?: boolean;
  /** A time in milliseconds. Runs that are given the same one see the same clock and random numbers. */
  moment?: number;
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
  /** Called as each scenario finishes. */
  onScenario?(result: ScenarioResult): void;
  openRepository?: RepositoryOpener;
}

/** Runs Rugs, each in a fresh sandbox on a worker thread. */
export class Engine {
  readonly limits: Limits;
  readonly #pool: WorkerPool;
  readonly #cache: BuildCache;

  constructor({ limits = DEFAULT_LIMITS, workers = 1, firstWorker, cacheDirectory }: EngineOptions = {}) {
    this.limits = limits;
    this.#pool = new WorkerPool(limits, workers, firstWorker);
    this.#cache = new BuildCache(cacheDirectory);
  }

  /** Reads the archive in a project's `.atomist`. A broken one is refused with a `RugError`. */
  load(source: ProjectSource, resolvers: ArchiveResolvers = {}): Promise<Archive> {
    return loadArchive(source, resolvers, {
      limits: this.limits,
      cache: this.#cache,
      describe: (archive) => this.#run("describe", (shared) => ({ archive: shared.shareArchive(archive) })),
    });
  }

  edit(request: EditRequest): Promise<RunResult> {
    return this.#runOnProject("edit", request);
  }

  async review(request: EditRequest): Promise<ReviewReport> {
    const result = { findings: [], ...(await this.#runOnProject("review", request)) };
    const { outcome, changes, notes, ...report } = result;
    return { ...report, outcome: outcome === "changed" || outcome === "no-change" ? "reviewed" : outcome };
  }

  /** Runs an executor with the project as its only service. */
  async execute(request: EditRequest): Promise<ExecutionResult> {
    return { issues: [], findings: [], ...(await this.#runOnProject("execute", request)) };
  }

  generate(request: GenerateRequest): Promise<RunResult> {
    return this.#runRug("generate", request, (input) => ({ ...input, projectName: request.projectName }));
  }

  /** Handlers only plan: the caller carries out the plan. `handlers/requests.ts` describes all three. */
  handleCommand(request: CommandRequest): Promise<HandlerResult> {
    return runHandler({ ...request, kind: "command-handler" }, (...task) => this.#run("handle", ...task));
  }

  handleEvent(request: EventRequest): Promise<HandlerResult> {
    return runHandler({ ...request, kind: "event-handler" }, (...task) => this.#run("handle", ...task));
  }

  handleResponse(request: ResponseRequest): Promise<HandlerResult> {
    return runHandler({ ...request, kind: "response-handler" }, (...task) => this.#run("handle", ...task));
  }

  /** Runs an archive's scenarios. A broken feature or step file is refused with a `RugError`. */
  async test({ archive, filter, openRepository, onScenario }: TestRequest): Promise<TestReport> {
    const headings = await this.#run("scenarios", (shared) => ({
      source: shared.share(archive.source),
      filter,
    }));
    if (headings.length === 0) return { scenarios: [] };
    const withSteps = { ...archive, bundle: await archive.testBundle() };
    return runSuite(
      headings,
      (from, report) =>
        this.#run(
          "test",
          (shared) => ({ archive: shared.shareArchive(withSteps), filter, from }),
          openRepository,
          (result) => report(result as ScenarioResult),
        ),
      this.limits,
      onScenario,
    );
  }

  query(project: ProjectSource, expression: string): Promise<QueryMatch[]> {
    return this.#run("query", (shared) => ({ project: shared.share(project), expression }));
  }

  merge(input: TaskInput<"merge">): Promise<TaskOutput<"merge">> {
    return this.#run("merge", () => input);
  }

  mergeability(files: TaskInput<"mergeability">): Promise<TaskOutput<"mergeability">> {
    return this.#run("mergeability", () => files);
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  #runOnProject(task: "edit" | "review" | "execute", request: EditRequest): Promise<RunResult> {
    return this.#runRug(task, request, (input, shared) => ({
      ...input,
      project: shared.share(request.project),
    }));
  }

  async #runRug<Name extends "edit" | "generate" | "review" | "execute">(
    task: Name,
    { archive, name, parameters, ignoreUnknownParameters, check, moment, openRepository }: RunRequest,
    complete: (input: RunInput, shared: SharedSources) => TaskInput<Name>,
  ): Promise<RunResult> {
    const input = (shared: SharedSources): TaskInput<Name> =>
      complete(
        { archive: shared.shareArchive(archive), name, parameters, ignoreUnknownParameters, check, moment },
        shared,
      );
    try {
      return await this.#run(task, input, openRepository);
    } catch (error) {
      // The worker had to be ended, so it could not report this itself.
      if (!(error instanceof LimitError)) throw error;
      return { outcome: "failed", reason: error.reason, changes: [], parameters, notes: [], log: [] };
    }
  }

  #run<Name extends TaskName>(
    task: Name,
    input: (shared: SharedSources) => TaskInput<Name>,
    openRepository?: RepositoryOpener,
    onProgress?: (progress: unknown) => unknown,
  ): Promise<TaskOutput<Name>> {
    const shared = new SharedSources(openRepository);
    const output = this.#pool.run(task, input(shared), async (service, args) =>
      service === "progress" ? { value: onProgress?.(args[0]) } : shared.answer(service, args),
    );
    return output as Promise<TaskOutput<Name>>;
  }
}
