import { RugError } from "../../errors.ts";
import type { Session } from "../../operations/session.ts";
import { isUnder } from "../../project/paths.ts";
import type { ScenarioFormat, Verdict } from "../scenario.ts";
import { WORLD_KINDS } from "../worlds/index.ts";
import { StepDefinitions } from "./definitions.ts";
import { readFeature, type Step } from "./feature-file.ts";
import { runSteps, stepResult } from "./run-steps.ts";

export const gherkinFormat: ScenarioFormat = {
  extension: ".feature",
  async read(path, text) {
    const kind = WORLD_KINDS.find(({ folder }) => isUnder(folder, path));
    if (!kind) {
      const folders = WORLD_KINDS.map(({ folder }) => folder).join(" or ");
      throw new RugError(`A feature's folder says what it tests. Move this one under ${folders}.`, { path });
    }
    return (await readFeature(path, text)).map(({ heading, steps }) => ({
      heading,
      async run(openSession: () => Promise<Session>): Promise<Verdict> {
        if (steps.length === 0) return notRun("undefined", "It has no steps. Add some, or remove it.", steps);
        const session = await openSession();
        return runSteps(steps, kind, session, StepDefinitions.of(session));
      },
    }));
  },
};

function notRun(status: Verdict["status"], reason: string, steps: Step[]): Verdict {
  return { status, reason, rugs: [], steps: steps.map((step) => stepResult(step, "skipped")) };
}
