import { sameBytes } from "../../project/encoding.ts";
import { comparePaths } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { ProjectFiles } from "../../project/project-files.ts";
import { member } from "../members.ts";
import { ProjectNode } from "../project/project-node.ts";
import { RugNode } from "../rug-node.ts";
import { FileImpactNode } from "./file-impact-node.ts";

/** A repository at one commit. */
export interface Revision {
  project: ProjectNode;
  /** Git's ids by path, where known: with them, comparing two revisions reads no file. */
  blobIds?: ReadonlyMap<string, string | undefined>;
}

/** The difference between two revisions. */
export class ImpactNode extends RugNode {
  readonly tags = ["Impact"];
  #files: FileImpactNode[] | undefined;
  #changed: ProjectNode | undefined;

  constructor(
    private readonly base: Revision,
    private readonly head: Revision,
    parent: RugNode,
  ) {
    super(parent);
  }

  @member()
  get before(): ProjectNode {
    return this.base.project;
  }

  @member()
  get after(): ProjectNode {
    return this.head.project;
  }

  @member()
  get files(): FileImpactNode[] {
    this.#files ??= this.#changedPaths().map(
      (path) => new FileImpactNode(path, this.before.findFile(path), this.after.findFile(path), this),
    );
    return this.#files;
  }

  @member()
  get changed(): ProjectNode {
    const { projectFiles: files, runContext } = this.after;
    const read = (paths: readonly string[]): Uint8Array[] => {
      const wanted = paths.map((path) => files.find(path) as ProjectFile);
      files.preload(wanted);
      return wanted.map(({ bytes }) => bytes);
    };
    const entries = this.files.flatMap(({ path }) => files.find(path) ?? []);
    this.#changed ??= new ProjectNode(new ProjectFiles({ name: files.name, entries, read }), runContext);
    return this.#changed;
  }

  override children(): RugNode[] {
    return this.files;
  }

  override related(edge: string): RugNode[] {
    if (edge === "files") return this.files;
    return edge === "before" || edge === "after" || edge === "changed" ? [this[edge]] : [];
  }

  #changedPaths(): string[] {
    const [old, now] = [this.before.projectFiles, this.after.projectFiles];
    const paths = new Set([...old.all(), ...now.all()].map(({ path }) => path));
    const differs = (path: string): boolean => {
      const [first, second] = [old.find(path), now.find(path)];
      if (!first || !second || first.mode !== second.mode) return true;
      const [firstId, secondId] = [this.base.blobIds?.get(path), this.head.blobIds?.get(path)];
      return firstId && secondId ? firstId !== secondId : !sameBytes(first.bytes, second.bytes);
    };
    return [...paths].filter(differs).sort(comparePaths);
  }
}
