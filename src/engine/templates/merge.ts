import { RugError } from "../errors.ts";
import { didYouMean } from "../nearest.ts";
import { extensionOf, joinPath, normalizePath } from "../project/paths.ts";
import type { ProjectFile } from "../project/project-file.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import { renderMustache } from "./mustache.ts";
import type { Renderer, Template, Values } from "./template.ts";
import { renderVelocity } from "./velocity/render.ts";

const FOLDERS = [".atomist/templates", "templates"];

const RENDERERS = new Map<string, Renderer>([
  [".mustache", renderMustache],
  [".scaml", renderMustache],
  [".vm", renderVelocity],
]);

/** Renders one archive's templates into a project. */
export class TemplateMerger {
  constructor(
    readonly archive: ProjectFiles,
    readonly project: ProjectFiles,
    readonly values: Values,
  ) {}

  mergeOne(name: string, path: string): void {
    this.#write(this.#find(name), path);
  }

  mergeDirectory(directory: string, outputDirectory: string): void {
    const roots = FOLDERS.map((folder) => normalizePath(joinPath(folder, directory)));
    const root = roots.find((candidate) => this.archive.hasDirectory(candidate));
    if (!root) throw new RugError(`The archive has no directory ${roots[0]}. Put the templates there.`);
    const files = this.archive.all(root);
    this.archive.preload(files);
    for (const file of files) {
      const relative = file.path.slice(root.length + 1);
      if (RENDERERS.has(extensionOf(relative)))
        this.#write(file, joinPath(outputDirectory, this.#outputPath(file, relative)));
      else this.project.copy(file, joinPath(outputDirectory, relative));
    }
  }

  /** A colon stands for a slash, so that one template's name can hold a path. */
  #outputPath({ path }: ProjectFile, relative: string): string {
    const text = relative.replace(/(_\.mustache|_\.scaml|_?\.vm)$/, "");
    return this.#render({ path, text }).replaceAll(":", "/");
  }

  #write(template: ProjectFile, path: string): void {
    const written = this.project.writeText(path, this.#render(template));
    if (template.mode === "executable") this.project.setMode(written, "executable");
  }

  #render(template: Template): string {
    const { path } = template;
    const extension = extensionOf(path);
    const render = RENDERERS.get(extension);
    if (!render)
      throw new RugError("A template's name must end in .mustache, or in .vm for Velocity.", { path });
    return render(template, this.values, (name) => this.#find(name, extension));
  }

  #find(name: string, optionalExtension = ""): ProjectFile {
    const paths = FOLDERS.flatMap((folder) =>
      [name, name + optionalExtension].map((one) => joinPath(folder, one)),
    );
    const [found] = paths.flatMap((path) => this.archive.find(path) ?? []);
    if (found) return found;
    const names = FOLDERS.flatMap((folder) =>
      this.archive.all(folder).map(({ path }) => path.slice(folder.length + 1)),
    );
    throw new RugError(`The archive has no template ${name} in ${FOLDERS[0]}.${didYouMean(name, names)}`);
  }
}
