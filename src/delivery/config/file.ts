import { isUtf8 } from "node:buffer";
import { readText } from "../../engine/archive/archive-source.ts";
import { RugError } from "../../engine/errors.ts";
import type { ProjectSource } from "../../engine/project/source.ts";
import type { RepositoryConfig } from "./schema.ts";

const CONFIG_FILE = ".github/rug.yml";

/** `origin` goes before the file's name in errors. */
export async function configIn(source: ProjectSource, origin = ""): Promise<RepositoryConfig> {
  const text = await readText(source, CONFIG_FILE);
  if (text === undefined) return {};
  const [bytes] = await source.read([CONFIG_FILE]);
  requireUnicode(Buffer.from(bytes as Uint8Array), origin + CONFIG_FILE);
  const { parseConfig } = await import("./parse.ts");
  return parseConfig(text, origin + CONFIG_FILE);
}

/** A guess at the code page would create labels with the wrong letters. */
function requireUnicode(bytes: Buffer, path: string): void {
  const isUtf16 = bytes.includes(0);
  if (isUtf16 || isUtf8(bytes)) return;
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
  throw new RugError("This is not UTF-8. Save the file as UTF-8.", { path, line });
}
