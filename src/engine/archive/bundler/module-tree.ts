import { posix } from "node:path";
import { exports as resolveExports } from "resolve.exports";
import { RugError } from "../../errors.ts";
import { readPlainText } from "../../project/encoding.ts";
import { directoryOf, joinPath } from "../../project/paths.ts";
import type { ProjectSource } from "../../project/source.ts";
import { ARCHIVE_FOLDER } from "../layout.ts";

const EXTENSIONS = [".ts", ".js", ".cjs", ".mjs", ".json"];

interface PackageFields {
  main?: string;
  browser?: unknown;
  exports?: unknown;
}

export function splitPackageImport(specifier: string): { name: string; subpath: string } {
  const [, name = specifier, subpath = ""] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(specifier) ?? [];
  return { name, subpath };
}

/** An archive's files with its npm packages laid in, resolved as Node would, without touching a disk. */
export class ModuleTree {
  /** Whether anything came from outside `.atomist`, which the bundle cache does not watch. */
  hasReadModelFile = false;
  readonly #paths: Set<string>;
  readonly #packages = new Map<string, Uint8Array>();

  constructor(private readonly source: ProjectSource) {
    const regular = source.entries.filter(({ mode }) => mode === "file" || mode === "executable");
    this.#paths = new Set(regular.map(({ path }) => path));
  }

  addPackages(files: ReadonlyMap<string, Uint8Array>): void {
    for (const [path, bytes] of files) {
      this.#packages.set(joinPath(ARCHIVE_FOLDER, path), bytes);
      this.#paths.add(joinPath(ARCHIVE_FOLDER, path));
    }
  }

  async read(path: string): Promise<string> {
    if (!path.startsWith(`${ARCHIVE_FOLDER}/`)) this.hasReadModelFile = true;
    return readPlainText(
      this.#packages.get(path) ?? ((await this.source.read([path]))[0] as Uint8Array),
      path,
    );
  }

  async resolveFile(path: string): Promise<string | undefined> {
    const direct = this.#withExtension(path);
    if (direct) return direct;
    const { browser, main } = await this.#packageFields(path);
    const entry = typeof browser === "string" ? browser : main;
    const declared = typeof entry === "string" ? posix.join(path, entry) : undefined;
    const candidates = [...(declared ? [declared, `${declared}/index`] : []), joinPath(path, "index")];
    return candidates.map((candidate) => this.#withExtension(candidate)).find(Boolean);
  }

  async resolvePackage(specifier: string, importer: string): Promise<string | undefined> {
    const { name, subpath } = splitPackageImport(specifier);
    for (let directory = directoryOf(importer); directory !== ""; directory = directoryOf(directory)) {
      const root = `${directory}/node_modules/${name}`;
      const target = exportedPath(await this.#packageFields(root), subpath) ?? subpath;
      const found = await this.resolveFile(posix.join(root, target).replace(/\/$/, ""));
      if (found) return found;
    }
    return undefined;
  }

  #withExtension(path: string): string | undefined {
    // Packages ship compiled code, sometimes beside sources that we could not compile as they did.
    const isPackage = path.includes("/node_modules/");
    const extensions = isPackage ? [...EXTENSIONS.slice(1), ".ts"] : EXTENSIONS;
    const exact = isPackage ? [path] : [path.replace(/\.js$/, ".ts"), path];
    return [...exact, ...extensions.map((extension) => path + extension)].find((name) =>
      this.#paths.has(name),
    );
  }

  async #packageFields(directory: string): Promise<PackageFields> {
    const path = joinPath(directory, "package.json");
    if (!this.#paths.has(path)) return {};
    const text = await this.read(path);
    try {
      return Object(JSON.parse(text));
    } catch (error) {
      throw new RugError("This is not valid JSON.", { path }, { cause: error });
    }
  }
}

/** The sandbox is more like a browser than like Node: it has none of Node's modules. */
function exportedPath({ exports }: PackageFields, subpath: string): string | undefined {
  if (!exports) return undefined;
  for (const require of [true, false]) {
    try {
      const fields = { name: "package", exports } as Parameters<typeof resolveExports>[0];
      return resolveExports(fields, subpath ? `./${subpath}` : ".", { browser: true, require })?.[0];
    } catch {
      // Not exported under this condition: try the other, and then the plain file.
    }
  }
  return undefined;
}
