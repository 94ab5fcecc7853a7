import { formatLocation } from "../engine/errors.ts";
import type { SecondRunCheck, SyntaxCheck } from "../engine/operations/result.ts";
import { isFault, type ScenarioResult, type TestReport, type TestStatus } from "../engine/testing/report.ts";
import type { Edit } from "./edit-request.ts";
import { blocks, code, details, joined, list, type Markdown, md, plural, table } from "./markdown.ts";

type Conclusion = "success" | "neutral" | "failure";

interface Finding {
  conclusion: Conclusion;
  text: Markdown;
}

export interface ReportText {
  /** The worst of the findings. */
  conclusion: Conclusion;
  /** One line of plain text. */
  title: string;
  body: Markdown;
}

const ICONS: Record<Conclusion, string> = { success: "✅", neutral: "⚠️", failure: "❌" };
const SCENARIO_ICONS: Record<TestStatus, string> = {
  passed: "✅",
  failed: "❌",
  undefined: "❌",
  skipped: "⏭️",
};

/** The same text serves the pull request and its check run. The archive's scenarios have not failed. */
export function reportText({ rug, result }: Edit, { scenarios }: TestReport): ReportText {
  const { syntax = [], secondRun } = result.checks ?? {};
  const findings = [
    scenarioFinding(scenarios, rug.name),
    ...syntaxFindings(syntax),
    ...(secondRun ? [secondRunFinding(secondRun)] : []),
  ];
  const count = (wanted: Conclusion): number =>
    findings.filter(({ conclusion }) => conclusion === wanted).length;
  const conclusion = (["failure", "neutral"] as const).find(count) ?? "success";
  const titles = {
    success: "All checks passed",
    neutral: `Passed with ${plural(count("neutral"), "warning")}`,
    failure: `${plural(count("failure"), "changed file")} failed to parse`,
  };
  const body = blocks(
    list(findings.map((finding) => md`${ICONS[finding.conclusion]} ${finding.text}`)),
    scenarios.length > 0 && details("Scenarios", scenarioTable(scenarios, rug.name)),
    md`Rug did not build this project or run its tests. That is left to your CI.`,
  );
  return { conclusion, title: titles[conclusion], body };
}

/** For each scenario that did not pass, the step at which it stopped. */
export function failureList({ scenarios }: TestReport): Markdown {
  return list(
    scenarios.filter(isFault).map(({ name, steps, location, reason = "" }) => {
      const step = steps.find(isFault);
      const place = code(formatLocation(step?.location ?? location));
      if (!step) return md`❌ ${name} (${place}). ${reason}`;
      const why = step.status === "undefined" ? "The step has no definition." : (step.message ?? "");
      return md`❌ ${name}, at ${code(`${step.keyword} ${step.text}`)} (${place}). ${withoutQuote(why)}`;
    }),
  );
}

/** A quoted line of source and the caret under it mean nothing once they are run together. */
function withoutQuote(reason: string): string {
  return reason.replace(/\n.*\n[ \t]*\^$/, "");
}

function scenarioFinding(scenarios: ScenarioResult[], name: string): Finding {
  if (scenarios.length === 0) return { conclusion: "neutral", text: md`The archive has no test scenarios.` };
  const passed = scenarios.filter(({ status }) => status === "passed");
  const own = passed.filter(({ rugs }) => rugs.includes(name)).length;
  return {
    conclusion: own > 0 ? "success" : "neutral",
    text: md`Scenarios of the archive: ${passed.length} of ${scenarios.length} passed, and ${own || "none"} ran ${code(name)}.`,
  };
}

/** Those that ran the named Rug come first. */
export function scenarioTable(scenarios: ScenarioResult[], name = ""): Markdown {
  const ownFirst = scenarios.toSorted(
    (a, b) => Number(b.rugs.includes(name)) - Number(a.rugs.includes(name)),
  );
  return table(
    ["Result", "Feature", "Scenario"],
    ownFirst.map(({ status, feature, name }) => [`${SCENARIO_ICONS[status]} ${status}`, feature, name]),
  );
}

function syntaxFindings(checks: SyntaxCheck[]): Finding[] {
  if (checks.length === 0) {
    return [{ conclusion: "success", text: md`No changed file is of a type whose syntax Rug checks.` }];
  }
  const having = (wanted: SyntaxCheck["status"]): SyntaxCheck[] =>
    checks.filter(({ status }) => status === wanted);
  const parsing = having("parses");
  const formats = joined([...new Set(parsing.map(({ format }) => format))]);
  const parse = `${plural(parsing.length, "changed file")} ${parsing.length === 1 ? "parses" : "parse"}`;
  return [
    ...(parsing.length > 0 ? [{ conclusion: "success" as const, text: md`${parse} (${formats}).` }] : []),
    ...having("broken").map(({ path, format, problem = "" }) => ({
      conclusion: "failure" as const,
      text: md`${code(path)} does not parse as ${format} after this change. ${problem}`,
    })),
    ...having("already-broken").map(({ path, format }) => ({
      conclusion: "neutral" as const,
      text: md`${code(path)} could not be checked: it did not parse as ${format} before this change either.`,
    })),
  ];
}

function secondRunFinding({ outcome, paths, reason = "" }: SecondRunCheck): Finding {
  if (outcome === "no-change" || outcome === "not-applicable") {
    return { conclusion: "success", text: md`Running the editor again changes nothing.` };
  }
  if (outcome !== "changed")
    return { conclusion: "neutral", text: md`Running the editor again fails. ${withoutQuote(reason)}` };
  const others = paths.length > 5 ? [plural(paths.length - 5, "more file")] : [];
  const files = joined([...paths.slice(0, 5).map(code), ...others]);
  return { conclusion: "neutral", text: md`Running the editor again changes ${files} once more.` };
}
