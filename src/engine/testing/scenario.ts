import type { Session } from "../operations/session.ts";
import type { ScenarioHeading, ScenarioResult } from "./report.ts";

export type Verdict = Pick<ScenarioResult, "status" | "steps" | "rugs" | "reason">;

export interface Scenario {
  heading: ScenarioHeading;
  /** `session` starts the sandbox on first use. The scenarios of a batch share it. */
  run(session: () => Promise<Session>): Promise<Verdict>;
}

/** A kind of file under `.atomist/tests` that holds scenarios. */
export interface ScenarioFormat {
  /** With its dot. */
  extension: string;
  /** Refuses a broken file with a `RugError`. */
  read(path: string, text: string): Promise<Scenario[]>;
}
