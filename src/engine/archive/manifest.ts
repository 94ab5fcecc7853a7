import type { ProjectSource } from "../project/source.ts";
import type { ArchiveReference, Manifest, RugKind } from "./archive.ts";
import { readText } from "./archive-source.ts";
import { type KeyPath, ManifestDocument } from "./manifest-document.ts";

export const PACKAGE_JSON = ".atomist/package.json";
const MANIFEST_YML = ".atomist/manifest.yml";

const NAME = /^\w[\w.-]*$/;
const VERSION = /^v?\d[\w.+-]*$/;
const DEFAULT_GROUP = "atomist";

/**
 * A `package.json` with an `atomist` section overrides `manifest.yml`; one without only lists npm packages.
 * A `.atomist` with no manifest at all is a repository's own Rugs, and is named after it.
 */
export async function readManifest(source: ProjectSource): Promise<Manifest> {
  const [json, yml] = await Promise.all(
    [PACKAGE_JSON, MANIFEST_YML].map((path) => readDocument(source, path)),
  );
  if (json && (json.value(["atomist"]) || (!yml && json.value(["name"])))) return fromPackageJson(json);
  if (yml) return fromManifestYml(yml);
  const artifact = source.name.replace(/^.*\//, "").replace(/[^\w.-]/g, "-");
  return { group: "local", artifact, version: "0.0.0", dependencies: [], extensions: [], excludes: {} };
}

async function readDocument(source: ProjectSource, path: string): Promise<ManifestDocument | undefined> {
  const text = await readText(source, path);
  return text === undefined ? undefined : new ManifestDocument(path, text);
}

function fromPackageJson(document: ManifestDocument): Manifest {
  const name = document.requiredText(["name"], "@my-team/my-rugs");
  const [, scope, artifact = name] = /^@([^/]*)\/(.*)$/.exec(name) ?? [];
  const references = (key: string): ArchiveReference[] =>
    document.map(["atomist", key]).map((coordinates) => {
      const keys = ["atomist", key, coordinates];
      const qualified = coordinates.includes(":") ? coordinates : `${DEFAULT_GROUP}:${coordinates}`;
      return readReference(document, keys, `${qualified}:${document.requiredText(keys, "^1.0.0")}`);
    });
  return {
    group: checkName(document, ["name"], scope ?? document.optionalText(["group"]) ?? name),
    artifact: checkName(document, ["name"], artifact),
    version: readVersion(document),
    description: document.optionalText(["description"]),
    dependencies: references("dependencies"),
    extensions: references("extensions"),
    excludes: readExcludes(document, ["atomist", "excludes"]),
  };
}

function fromManifestYml(document: ManifestDocument): Manifest {
  const references = (key: string): ArchiveReference[] =>
    document.texts([key]).map((text, index) => readReference(document, [key, index], text));
  return {
    group: checkName(document, ["group"], document.requiredText(["group"], "my-team")),
    artifact: checkName(document, ["artifact"], document.requiredText(["artifact"], "my-rugs")),
    version: readVersion(document),
    description: document.optionalText(["description"]),
    dependencies: references("dependencies"),
    extensions: references("extensions"),
    excludes: readExcludes(document, ["excludes"]),
  };
}

function checkName(document: ManifestDocument, keys: KeyPath, name: string): string {
  if (NAME.test(name)) return name;
  throw document.fault(
    keys,
    `"${name}" cannot name an archive. Use letters, digits, dots, hyphens and underscores.`,
  );
}

function readVersion(document: ManifestDocument): string {
  const version = document.requiredText(["version"], "0.1.0");
  if (VERSION.test(version)) return version;
  throw document.fault(["version"], `"${version}" is not a version. Write one such as 0.1.0.`);
}

function readReference(document: ManifestDocument, keys: KeyPath, text: string): ArchiveReference {
  const [group = "", artifact = "", range = "*", ...extra] = text.split(":").map((part) => part.trim());
  if (NAME.test(group) && NAME.test(artifact) && extra.length === 0) return { group, artifact, range };
  throw document.fault(
    keys,
    `"${text}" does not name an archive. Write it as group:artifact, with a version range.`,
  );
}

function readExcludes(document: ManifestDocument, keys: KeyPath): Manifest["excludes"] {
  const kindOf = (plural: string): RugKind => plural.replaceAll("_", "-").replace(/s$/, "") as RugKind;
  return Object.fromEntries(
    document.map(keys).map((plural) => [kindOf(plural), document.texts([...keys, plural])]),
  );
}
