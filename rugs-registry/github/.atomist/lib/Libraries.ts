import type { BuildDependency, Json, Pom, Project } from "@atomist/rug/model/Core";

const NPM_SECTIONS = ["dependencies", "devDependencies", "optionalDependencies"];

const LOCKFILES = {
  "package-lock.json": "npm",
  "npm-shrinkwrap.json": "npm",
  "yarn.lock": "yarn",
  "pnpm-lock.yaml": "pnpm",
  "bun.lock": "bun",
};

/** Manifests that serve as test data are old on purpose. */
const NOT_BUILT = /(^|\/)(node_modules|fixtures|__fixtures__|src\/(test|it)|\.atomist)\//;

/** What a repository publishes. */
export interface Library {
  npmName?: string;
  /** As `groupId:artifactId`. */
  mavenArtifacts: string[];
  mavenVersion?: string;
}

export function libraryIn(project: Project): Library {
  const poms = pomsOf(project);
  const root = poms.find(({ path }) => path === "pom.xml");
  return {
    npmName: packagesOf(project)
      .find(({ path }) => path === "package.json")
      ?.get("name"),
    mavenArtifacts: poms.map((pom) => `${pom.groupId() || pom.parentGroupId()}:${pom.artifactId()}`),
    mavenVersion: root?.resolve(root.version()),
  };
}

function packagesOf(project: Project): Json[] {
  return found<Json>(project, "//File()[@name='package.json']/Json()");
}

function pomsOf(project: Project): Pom[] {
  return found<Pom>(project, "/EveryPom()");
}

function found<Type extends Json | Pom>(project: Project, expression: string): Type[] {
  const { matches } = project.context.pathExpressionEngine.evaluate<Project, Type>(project, expression);
  return matches.filter(({ path }) => !NOT_BUILT.test(path));
}

/** Each place where a `package.json` asks for the package. */
export function npmUses(project: Project, name: string): { manifest: Json; key: string[] }[] {
  return packagesOf(project).flatMap((manifest) =>
    NPM_SECTIONS.map((section) => ({ manifest, key: [section, name] })).filter(({ key }) =>
      manifest.has(key),
    ),
  );
}

/** Each place where a POM gives a version for one of the artifacts. */
export function mavenUses(
  project: Project,
  artifacts: string[],
): { pom: Pom; dependency: BuildDependency }[] {
  return pomsOf(project).flatMap((pom) =>
    pom
      .dependencies()
      .filter((one) => one.declaredVersion !== "" && artifacts.includes(`${one.groupId}:${one.artifactId}`))
      .map((dependency) => ({ pom, dependency })),
  );
}

/** A Rug has no network, so it cannot work out what a lockfile should say. One may lie in any folder above. */
export function describeLockfiles(project: Project, changed: { manifest: Json }[]): void {
  const folders = changed.flatMap(({ manifest }) =>
    manifest.path.split("/").map((_, depth, names) => names.slice(0, depth).join("/")),
  );
  for (const folder of new Set(folders)) {
    for (const [name, command] of Object.entries(LOCKFILES)) {
      const path = folder ? `${folder}/${name}` : name;
      if (!project.fileExists(path)) continue;
      project.describeChange(
        `\`${path}\` is unchanged. Run \`${command} install\` on this branch to update it.`,
      );
    }
  }
}
