import type { Archive, Bundle, Manifest } from "../archive/archive.ts";
import { RugError } from "../errors.ts";
import { SharedGraph } from "../handlers/graph/shared-graph.ts";
import type { FileEntry, FileMode, ProjectSource } from "../project/source.ts";
import { type Settled, sendable } from "./messages.ts";

/** Opens another repository for a Rug or a test step. Without one, they are told that they cannot. */
export type RepositoryOpener = (owner: string, name: string, ref?: string) => Promise<ProjectSource>;

/** A project as a worker knows it: the list of its files, and an id by which to ask for their contents. */
export interface SharedSource {
  id: number;
  name: string;
  /** Each ends in a zero. One text crosses to a thread far more quickly than a list of objects. */
  paths: string;
  /** By path, where it is not "file". */
  modes: Map<string, FileMode>;
}

export function entriesOf({ paths, modes }: SharedSource): FileEntry[] {
  return paths
    .split("\0")
    .slice(0, -1)
    .map((path) => ({ path, mode: modes.get(path) ?? "file" }));
}

export interface SharedArchive {
  manifest: Manifest;
  bundle: Bundle;
  source: SharedSource;
  dependencies: SharedArchive[];
}

/** A view into a larger buffer would take all of that buffer to the other thread. */
export function standalone(bytes: Uint8Array): Uint8Array {
  return bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}

/** The projects that one task may read. They stay with the parent, which answers the worker's reads. */
export class SharedSources {
  readonly graph = new SharedGraph();
  readonly #sources: ProjectSource[] = [];

  constructor(private readonly openRepository?: RepositoryOpener) {}

  share(source: ProjectSource): SharedSource {
    const { name, entries } = source;
    return {
      id: this.#sources.push(source) - 1,
      name,
      paths: [...entries.map(({ path }) => path), ""].join("\0"),
      modes: new Map(entries.filter(({ mode }) => mode !== "file").map(({ path, mode }) => [path, mode])),
    };
  }

  shareArchive(archive: Pick<Archive, "manifest" | "bundle" | "source" | "dependencies">): SharedArchive {
    return {
      manifest: archive.manifest,
      bundle: archive.bundle,
      source: this.share(archive.source),
      dependencies: archive.dependencies.map((dependency) => this.shareArchive(dependency)),
    };
  }

  /** A failed read is not the Rug's fault, nor for it to catch: it abandons the task. */
  async answer(service: string, args: unknown[]): Promise<Settled> {
    if (service === "open") return settle(this.#open(...(args as Parameters<RepositoryOpener>)));
    if (service === "graph") return settle(this.graph.read(...(args as [number, string])));
    const [id, paths] = args as [number, string[]];
    const source = this.#sources[id] as ProjectSource;
    if (service === "blob-ids")
      return { value: new Map(source.entries.map(({ path, blobId }) => [path, blobId])) };
    return { value: (await source.read(paths)).map(standalone) };
  }

  async #open(owner: string, name: string, ref?: string): Promise<SharedSource> {
    if (!this.openRepository)
      throw new RugError(`This run may not open another repository (${owner}/${name}).`);
    return this.share(await this.openRepository(owner, name, ref));
  }
}

/** A `RugError` is thrown in the Rug. Any other failure abandons the task. */
async function settle(work: Promise<unknown>): Promise<Settled> {
  try {
    return { value: await work };
  } catch (error) {
    if (error instanceof RugError) return { error: sendable(error) };
    throw error;
  }
}
