import { archiveName } from "../engine/archive/archive.ts";
import type { RunResult } from "../engine/operations/result.ts";
import type { FoundRug } from "../registry/resolve.ts";

export function commitMessage({ archive, rug }: FoundRug, _result: RunResult): string {
  return `Run ${rug.name}\n\nRug: ${archiveName(archive.manifest)}:${rug.name}@${archive.manifest.version}`;
}
