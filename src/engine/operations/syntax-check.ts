import { RugError } from "../errors.ts";
import type { ChangeSet } from "../project/change-set.ts";
import { readPlainText } from "../project/encoding.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import { syntaxFor } from "../types/index.ts";
import type { SyntaxCheck } from "./result.ts";

/** Parses every written file of a known type. */
export function checkSyntax(files: ProjectFiles, changes: ChangeSet): SyntaxCheck[] {
  return changes.flatMap(({ before, after }): SyntaxCheck[] => {
    const file = after && files.find(after.path);
    const syntax = file?.isRegular ? syntaxFor(file.path) : undefined;
    if (!file || !syntax) return [];
    const check = { path: file.path, format: syntax.label };
    const problem = problemIn(() => file.parsed(syntax.parse));
    if (!problem) return [{ ...check, status: "parses" }];
    const wasBroken =
      before && problemIn(() => syntax.parse(readPlainText(before.bytes, before.path), before.path));
    return [{ ...check, status: wasBroken ? "already-broken" : "broken", problem }];
  });
}

function problemIn(parse: () => unknown): string | undefined {
  try {
    parse();
    return undefined;
  } catch (error) {
    if (error instanceof RugError) return error.message;
    throw error;
  }
}
