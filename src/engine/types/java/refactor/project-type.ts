import { RugError } from "../../../errors.ts";
import type { ProjectFile } from "../../../project/project-file.ts";
import type { TextEdit } from "../../../project/text-edit.ts";
import { hasImport, importOfType } from "../edit/imports.ts";
import { isWithin, qualify, wordPattern } from "../names.ts";
import { headerOf, packageOf } from "../read/header.ts";
import { isBare, type Mention, mentionsIn } from "../read/mentions.ts";
import { fileNameFor, javaFiles, readable } from "../sources.ts";

/** How one file refers to a type. */
export interface Use {
  file: ProjectFile;
  /** By its simple name. Its declaration and constructors are among these. */
  bare: Mention[];
  qualified: Mention[];
}

/** A top-level type, and the questions about it that take the whole project to answer. */
export class ProjectType {
  readonly pkg: string;
  readonly qualifiedName: string;
  /** Files that declare a type of the same simple name. */
  readonly #namesakes: ProjectFile[];
  readonly #twins: ProjectFile[];

  constructor(
    readonly file: ProjectFile,
    readonly name: string,
  ) {
    this.pkg = packageOf(file);
    this.qualifiedName = qualify(this.pkg, name);
    this.#namesakes = filesNamed(file, name).filter((other) => other !== file);
    this.#twins = this.#namesakes.filter((other) => packageOf(other) === this.pkg);
  }

  /** Parses only the files whose text and imports allow a reference. */
  uses(): Use[] {
    const words = wordPattern([this.name]);
    return readable(javaFiles(this.file.owner))
      .filter((file) => file.text.includes(this.name) && this.isNearestTo(file))
      .flatMap((file) => this.#useIn(file, words) ?? []);
  }

  /** Separate projects in one repository may each declare the type. A file means the one nearest to it. */
  isNearestTo({ path }: ProjectFile): boolean {
    return this.#twins.every((twin) => sharedDepth(twin.path, path) <= sharedDepth(this.file.path, path));
  }

  /** Edits that point the file's imports of the type, and of its members, at another name. */
  importEdits(file: ProjectFile, qualifiedName: string): TextEdit[] {
    return headerOf(file)
      .imports.filter(({ name }) => this.pkg !== "" && isWithin(this.qualifiedName, name))
      .map(({ name, nameRange }) => ({
        ...nameRange,
        text: qualifiedName + name.slice(this.qualifiedName.length),
      }));
  }

  /** Refuses a name that the package already has in this type's module. */
  assertVacant(pkg: string, name: string): void {
    const moduleOf = ({ path }: ProjectFile): string => /^(.*?)(?:^|\/)src\//.exec(path)?.[1] ?? "";
    const rival = filesNamed(this.file, name).find(
      (other) => other !== this.file && packageOf(other) === pkg && moduleOf(other) === moduleOf(this.file),
    );
    if (!rival) return;
    throw new RugError(
      `${qualify(pkg, name)} exists already. Choose another name for ${this.qualifiedName}.`,
      {
        path: rival.path,
      },
    );
  }

  #useIn(file: ProjectFile, words: RegExp): Use | undefined {
    const isVisible = this.#isVisibleIn(file);
    if (!isVisible && !file.text.replace(/\s+/g, "").includes(this.qualifiedName)) return undefined;
    const mentions = mentionsIn(file, words);
    const hasOwn = file !== this.file && mentions.some((each) => each.isDeclaration && !each.isLocal);
    return {
      file,
      bare: isVisible && !hasOwn ? mentions.filter(isBare) : [],
      qualified: mentions.filter(({ qualifier }) => qualifier?.name === this.pkg),
    };
  }

  /** Java's order: an import that spells the name out, then the file's package, then a wildcard. */
  #isVisibleIn(file: ProjectFile): boolean {
    if (file === this.file) return true;
    const explicit = importOfType(file, this.name);
    if (explicit) return explicit.name === this.qualifiedName;
    const pkg = packageOf(file);
    if (pkg === this.pkg) return true;
    const isHidden = this.#namesakes.some((other) => packageOf(other) === pkg);
    return !isHidden && hasImport(file, { modifier: "", name: `${this.pkg}.*` });
  }
}

function filesNamed({ owner }: ProjectFile, typeName: string): ProjectFile[] {
  const fileName = fileNameFor(typeName);
  return readable(javaFiles(owner).filter(({ name }) => name === fileName));
}

function sharedDepth(a: string, b: string): number {
  const segments = b.split("/");
  const depth = a.split("/").findIndex((segment, index) => segment !== segments[index]);
  return depth === -1 ? segments.length : depth;
}
