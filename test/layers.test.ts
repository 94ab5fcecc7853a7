import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { packagePath } from "../src/package-root.ts";

const CORE = ["sdk", "engine", "store"];
const SERVICES = [...CORE, "registry", "delivery", "automation"];
const WAYS_IN = [...SERVICES, "app", "web", "slack", "cli"];

const MAY_IMPORT = {
  sdk: ["sdk"],
  engine: ["sdk", "engine"],
  store: CORE,
  registry: [...CORE, "registry"],
  delivery: [...CORE, "registry", "delivery"],
  automation: SERVICES,
  app: WAYS_IN,
  web: WAYS_IN,
  slack: WAYS_IN,
  cli: WAYS_IN,
};

const OUTSIDE_WORLD =
  /^(probot|@octokit\/.*|isomorphic-git.*|kysely|better-sqlite3|pg|pacote|node:(https?|net|dns))$/;

const source = packagePath("src");
const imports = readdirSync(source, { recursive: true })
  .filter((path) => path.endsWith(".ts") && path.includes(sep))
  .flatMap((path) =>
    [...readFileSync(join(source, path), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(
      ([, name]) => ({
        path,
        layer: path.split(sep)[0],
        name,
      }),
    ),
  );

test("imports point one way", () => {
  const upward = imports.filter(({ path, layer, name }) => {
    if (!name.startsWith(".")) return false;
    const [target, ...rest] = relative(source, join(source, dirname(path), name)).split(sep);
    return rest.length > 0 && !MAY_IMPORT[layer].includes(target);
  });
  expect(imports).not.toHaveLength(0);
  expect(upward).toEqual([]);
});

test("the engine has no GitHub, database or network", () => {
  expect(imports.filter(({ layer, name }) => layer === "engine" && OUTSIDE_WORLD.test(name))).toEqual([]);
});
