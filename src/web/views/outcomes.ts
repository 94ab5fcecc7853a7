import type { Run, RunStep } from "../../store/runs.ts";
import type { Tone } from "./parts.ts";

export interface Verdict {
  tone: Tone;
  /** A word or two. */
  label: string;
  sentence: string;
}

export const STEPS: Record<RunStep, string> = {
  waiting: "Wait for a turn",
  running: "Run the Rug",
  testing: "Check the archive's tests",
  delivering: "Deliver to GitHub",
};

const VERDICTS: Record<string, [Tone, string, string]> = {
  opened: ["good", "Opened", "The pull request is open."],
  updated: ["good", "Updated", "A pull request for this was open already, and has been updated."],
  "up-to-date": ["good", "Up to date", "An open pull request already has exactly this change."],
  created: ["good", "Created", "The repository has its first commit."],
  "no-change": ["good", "No change", "There was nothing to change."],
  previewed: ["info", "Previewed", "The run stopped at the diff. Nothing was pushed."],
  "not-applicable": ["warning", "Not applicable", "The Rug does not apply here. Nothing was pushed."],
  "branch-taken": [
    "warning",
    "Left alone",
    "The branch has a commit that Rug did not make. To start over, delete it and ask again.",
  ],
  "plan-done": ["good", "Done", "The handler's plan was carried out. The log has each step."],
  "plan-failed": ["bad", "Failed", "The handler, or a step of its plan, failed. The log says why."],
  "needs-sign-in": ["warning", "Waiting", "The plan goes on once whoever asked has signed in."],
  interrupted: ["warning", "Interrupted", "Rug met a fault, and will try again shortly."],
  "invalid-parameters": ["bad", "Not valid", "The parameters are not valid. Nothing was pushed."],
  "no-such-rug": ["bad", "Not found", "There is no such Rug here."],
  failed: ["bad", "Failed", "The Rug failed. Nothing was pushed."],
  "tests-failed": ["bad", "Tests failed", "The archive fails its own tests. Nothing was pushed."],
  refused: ["bad", "Refused", "This could not be done. The log says why."],
  "given-up": ["bad", "Given up", "Rug tried several times but could not finish. Ask again later."],
};

export function verdictOf({ outcome, request }: Pick<Run, "outcome" | "request">): Verdict {
  if (!outcome) return { tone: "info", label: "Running", sentence: "Rug is at work." };
  if (outcome === "previewed" && request.confirmed) {
    const sentence = "The change is no longer the one that was previewed, so nothing was pushed.";
    return { tone: "warning", label: "Out of date", sentence };
  }
  const [tone, label, sentence] = VERDICTS[outcome] ?? ["info", outcome, "The run has ended."];
  return { tone, label, sentence };
}
