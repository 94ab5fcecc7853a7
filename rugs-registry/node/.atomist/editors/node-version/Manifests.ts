import type { File, Json } from "@atomist/rug/model/Core";
import type { Upgrade } from "./Upgrade";

export function upgradePackageJson(upgrade: Upgrade, file: File): void {
  if (!file.containsMatch('"(engines|volta)"')) return;
  const { target } = upgrade;
  const manifest = upgrade.open<Json>(file, "Json");
  const engine = manifest.get(["engines", "node"]);
  upgrade.update(file, manifest, ["engines", "node"], (range) => target.range(range));
  if (manifest.get(["engines", "node"]) !== engine) {
    upgrade.remark(
      "`engines` no longer admits older versions. For a published package, that is a breaking change.",
    );
    updateLockfile(upgrade, file, manifest.get(["engines", "node"]));
  }
  upgrade.update(file, manifest, ["volta", "node"], (version) => exactly(upgrade, file, version));

  const types = manifest.get(["devDependencies", "@types/node"]);
  if (Number(/\d+/.exec(types)?.[0]) < target.major) {
    upgrade.remark(
      `Left \`@types/node\` at ${types} in \`${file.path}\`. Upgrade it with your package manager, so that the lockfile follows.`,
    );
  }
}

/** `.nvmrc` and `.node-version` */
export function upgradeVersionFile(upgrade: Upgrade, file: File): void {
  replaceVersion(upgrade, file, /^([ \t]*)([^#\s]+)/m, (version) => upgrade.target.version(version));
}

export function upgradeMise(upgrade: Upgrade, file: File): void {
  replaceVersion(upgrade, file, /^(node(?:js)?\s*=\s*["'])([^"']+)/m, (version) =>
    upgrade.target.version(version),
  );
}

export function upgradeToolVersions(upgrade: Upgrade, file: File): void {
  replaceVersion(upgrade, file, /^(node(?:js)?[ \t]+)(\S+)/m, (version) => exactly(upgrade, file, version));
}

/** npm copies `engines` into its lockfile, under the package's folder. */
function updateLockfile(upgrade: Upgrade, manifest: File, range: string): void {
  const folders = manifest.path.split("/").slice(0, -1);
  for (let depth = folders.length; depth >= 0; depth--) {
    const file = upgrade.project.findFile([...folders.slice(0, depth), "package-lock.json"].join("/"));
    const path = ["packages", folders.slice(depth).join("/"), "engines", "node"];
    if (file) upgrade.update(file, upgrade.open<Json>(file, "Json"), path, () => range);
  }
}

/** For the tools that take nothing but a full version. */
function exactly(upgrade: Upgrade, file: File, version: string): string {
  const { target } = upgrade;
  if (!target.isAfter(version)) return version;
  if (target.isExact) return target.text;
  upgrade.remark(
    `Left ${version} in \`${file.path}\`, which needs a full version. Ask again with one to include it.`,
  );
  return version;
}

/** The pattern's groups are what precedes the version, and the version. */
function replaceVersion(upgrade: Upgrade, file: File, pattern: RegExp, raise: (old: string) => string): void {
  const old = pattern.exec(file.content)?.[2];
  const raised = old && raise(old);
  if (!old || !raised || raised === old) return;
  file.setContent(file.content.replace(pattern, (_all, before) => before + raised));
  upgrade.record(file, old, raised);
}
