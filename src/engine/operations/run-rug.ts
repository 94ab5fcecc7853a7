import type { RugKind } from "../archive/archive.ts";
import { RugError } from "../errors.ts";
import type { ChangeSet, FileChange } from "../project/change-set.ts";
import type { FileState } from "../project/source.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import { type SharedArchive, standalone } from "../sandbox/shared-sources.ts";
import { NotApplicable } from "./endings.ts";
import type { LoadedRug } from "./loaded-archive.ts";
import type { RunResult } from "./result.ts";
import { Session } from "./session.ts";
import { InvalidParameters, matchTypedNames, validateParameters } from "./validate-parameters.ts";

export interface RunInput {
  archive: SharedArchive;
  name: string;
  parameters: Record<string, string>;
  ignoreUnknownParameters?: boolean;
  check?: boolean;
  moment?: number;
}

interface Run {
  kind: RugKind;
  /** Values that the caller supplies whether or not the Rug declares them. */
  implicit?: Record<string, string>;
  apply(session: Session, rug: LoadedRug, values: Record<string, string>): ChangeSet;
}

/** Runs one Rug in a fresh sandbox, and turns however it ends into an outcome. */
export async function runRug(input: RunInput, parent: ParentLink, run: Run): Promise<RunResult> {
  const session = await Session.start(input.archive, parent, input.moment);
  let parameters = input.parameters;
  let ending: Pick<RunResult, "outcome" | "changes">;
  try {
    const rug = session.findRug(input.name, run.kind);
    const { given, unknown } = matchTypedNames(rug.parameters, input.parameters);
    parameters = validateParameters(
      rug,
      { ...given, ...run.implicit },
      input.ignoreUnknownParameters ? [] : unknown,
    );
    const changes = run.apply(session, rug, parameters).map(standaloneChange);
    ending = { outcome: changes.length > 0 ? "changed" : "no-change", changes };
  } catch (error) {
    ending = { ...endingFor(error), changes: [] };
  }
  const notes = ending.outcome === "changed" ? [...new Set(session.notes.take())] : [];
  return { ...ending, parameters, notes, log: session.output.take() };
}

export function endingFor(error: unknown): Pick<RunResult, "outcome" | "reason" | "location" | "problems"> {
  if (!(error instanceof RugError)) throw error;
  if (error instanceof InvalidParameters) return { outcome: "invalid-parameters", problems: error.problems };
  const declined = NotApplicable.behind(error);
  if (declined) return { outcome: "not-applicable", reason: declined.reason };
  return { outcome: "failed", reason: error.reason, location: error.location };
}

function standaloneChange({ before, after }: FileChange): FileChange {
  const copy = (state: FileState): FileState => ({ ...state, bytes: standalone(state.bytes) });
  return { ...(before && { before: copy(before) }), ...(after && { after: copy(after) }) } as FileChange;
}
