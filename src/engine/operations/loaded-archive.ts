import { archiveName } from "../archive/archive.ts";
import { isRugScript } from "../archive/layout.ts";
import type { SourceLocation } from "../errors.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { Sandbox } from "../sandbox/sandbox.ts";
import type { SharedArchive } from "../sandbox/shared-sources.ts";
import type { GuestObject } from "../types/members.ts";
import { inheritParameters, type Links, readLinks } from "./links.ts";
import { type RugDeclaration, readDeclaration } from "./rug-info.ts";

export interface LoadedRug extends RugDeclaration {
  archive: LoadedArchive;
  instance: GuestObject;
  /** False for a class that was declared but never exported as an instance. */
  exported: boolean;
  script: string;
  links: Links;
  /** Undefined when it is declared outside the archive's own files, or without a decorator. */
  declaredAt(): SourceLocation | undefined;
}

/** An archive inside one sandbox. Its bundle is evaluated when a script is first needed. */
export class LoadedArchive {
  readonly dependencies: LoadedArchive[];
  #scripts: GuestObject | undefined;
  #rugs: LoadedRug[] | undefined;
  #files: ProjectFiles | undefined;

  constructor(
    private readonly shared: SharedArchive,
    private readonly sandbox: Sandbox,
    private readonly parent: ParentLink,
  ) {
    this.dependencies = shared.dependencies.map(
      (dependency) => new LoadedArchive(dependency, sandbox, parent),
    );
  }

  get name(): string {
    return archiveName(this.shared.manifest);
  }

  /** By path. Invoking one runs it, once, and gives its exports. */
  get scripts(): GuestObject {
    this.#scripts ??= this.sandbox.load(this.shared.bundle);
    return this.#scripts;
  }

  get rugs(): LoadedRug[] {
    this.#rugs ??= this.#discover();
    return this.#rugs;
  }

  /** Shared by every Rug of the archive: fork it before changing it. */
  get files(): ProjectFiles {
    this.#files ??= this.parent.openProject(this.shared.source);
    return this.#files;
  }

  #discover(): LoadedRug[] {
    const paths = this.scripts.keys().filter(isRugScript);
    const found = this.sandbox.runtime.invoke("discoverRugs", this.scripts, paths) as GuestObject[];
    const rugs = found.map((entry): LoadedRug => {
      const metadata = Object((entry.get("metadata") as GuestObject).toData());
      return {
        ...readDeclaration(metadata),
        archive: this,
        instance: entry.get("rug") as GuestObject,
        exported: entry.get("exported") === true,
        script: String(entry.get("script")),
        links: readLinks(metadata),
        declaredAt: () => this.sandbox.locate(String(metadata.declaredAt)),
      };
    });
    inheritParameters(this.name, rugs);
    // A class of the SDK, which nobody instantiated, gives way to a namesake.
    const hasNamesake = (rug: LoadedRug): boolean =>
      rugs.some((other) => other !== rug && other.name === rug.name);
    return rugs.filter((rug) => rug.exported || !hasNamesake(rug) || rug.declaredAt());
  }
}
