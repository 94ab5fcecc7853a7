import type { CatalogFor } from "../../delivery/catalog.ts";
import { isLasting } from "../../delivery/faults.ts";
import type { AnnotatedCheck, Annotation } from "../../delivery/github/annotated-check.ts";
import {
  blocks,
  code,
  codeBlock,
  details,
  type Markdown,
  md,
  plural,
  toPost,
} from "../../delivery/markdown.ts";
import type { TargetRepository } from "../../delivery/target-repository.ts";
import { failureList, scenarioTable } from "../../delivery/test-report-text.ts";
import { formatLocation, type RugError } from "../../engine/errors.ts";
import { isFault, type ScenarioResult, type TestReport } from "../../engine/testing/report.ts";
import { type Subject, subjectName } from "./subject.ts";

/** Branch rules can require a check by its name, so it must not change. */
const SCENARIO_CHECK = "Rug scenarios";

export interface ScenarioRun extends Pick<AnnotatedCheck, "conclusion" | "title" | "annotations"> {
  text: Markdown;
}

/**
 * Tests the archive of a commit that nobody has reviewed. Scenarios only ever see plans, so none is carried
 * out and no secret is read, and they open other repositories without a token.
 */
export async function runScenarios(
  { access: { repository }, services: { engine, openRepository } }: TargetRepository,
  catalogFor: CatalogFor,
  subject: Subject,
): Promise<ScenarioRun> {
  // A fork's code could print whatever it depends on, so it sees only what a visitor to a public repository does.
  const catalog = subject.pullRequest?.isFork
    ? catalogFor({ ...repository, isPrivate: false }, "none")
    : catalogFor(repository, "write");
  try {
    const archive = await catalog.load(subject.snapshot.source);
    return ofReport(await engine.test({ archive, openRepository }), subject);
  } catch (error) {
    if (!isLasting(error)) throw error;
    return ofBrokenArchive(error, subject);
  }
}

export function scenarioCheck({ text, ...run }: ScenarioRun): AnnotatedCheck {
  return { name: SCENARIO_CHECK, ...run, summary: toPost(text) };
}

export function ofBrokenArchive({ message, reason, location }: RugError, subject?: Subject): ScenarioRun {
  const title = "The archive cannot be read";
  return {
    conclusion: "failure",
    title,
    text: blocks(
      md`${title}${subject ? md` on ${subjectName(subject)}` : ""}, so no scenario ran:`,
      codeBlock(message),
      // A dependency that cannot be found has no location.
      subject?.pullRequest?.isFork &&
        !location &&
        md`A pull request from a fork cannot use private archives.`,
    ),
    annotations: location ? [{ ...location, level: "failure", title, message: reason }] : [],
  };
}

function ofReport(report: TestReport, subject: Subject): ScenarioRun {
  const { scenarios } = report;
  const where = subjectName(subject);
  if (scenarios.length === 0) {
    const advice = md`Add a \`.feature\` file under ${code(".atomist/tests/project")}.`;
    const text = md`The archive on ${where} can be read, but has no scenarios. ${advice}`;
    return { conclusion: "neutral", title: "No scenarios", text };
  }
  const faults = scenarios.filter(isFault);
  const passed = scenarios.filter(({ status }) => status === "passed").length;
  const title = `${passed} of ${plural(scenarios.length, "scenario")} passed`;
  return {
    conclusion: faults.length > 0 ? "failure" : passed > 0 ? "success" : "neutral",
    title,
    text: blocks(
      md`${title} on ${where}.`,
      faults.length > 0 && failureList(report),
      details("Scenarios", scenarioTable(scenarios)),
    ),
    annotations: faults.map(annotationOf),
  };
}

function annotationOf({ name, location, steps, reason = "" }: ScenarioResult): Annotation {
  const step = steps.find(isFault);
  const { path, line } = step?.location ?? location;
  const lines =
    step?.status === "undefined"
      ? ["The step has no definition. Start from this one:", step.snippet]
      : [
          step?.message ?? reason,
          step?.definition && `Defined at ${formatLocation(step.definition.location)}`,
        ];
  return { path, line, level: "failure", title: name, message: lines.filter(Boolean).join("\n") };
}
