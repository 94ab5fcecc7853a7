import { readText } from "../../engine/archive/archive-source.ts";
import type { ProjectSource } from "../../engine/project/source.ts";
import type { RepositoryConfig } from "./schema.ts";

const CONFIG_FILE = ".github/rug.yml";

/** `origin` goes before the file's name in errors. */
export async function configIn(source: ProjectSource, origin = ""): Promise<RepositoryConfig> {
  const text = await readText(source, CONFIG_FILE);
  if (text === undefined) return {};
  const { parseConfig } = await import("./parse.ts");
  return parseConfig(text, origin + CONFIG_FILE);
}
