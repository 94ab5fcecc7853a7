import type { ScenarioResult, TestReport } from "../../engine/testing/report.ts";
import { escapeControls } from "../terminal.ts";
import { isWrong, stepDetails } from "./test-report.ts";

/** One suite for each feature file. */
export function junitXml({ scenarios }: TestReport): string {
  const paths = [...new Set(scenarios.map(({ location }) => location.path))];
  const suites = paths.flatMap((path) => {
    const cases = scenarios.filter(({ location }) => location.path === path);
    const name = escapeXml(cases[0]?.feature ?? path);
    return [`  <testsuite name="${name}" ${totals(cases)}>`, ...cases.flatMap(testCase), "  </testsuite>"];
  });
  const lines = [`<testsuites ${totals(scenarios)}>`, ...suites, "</testsuites>"];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join("\n")}\n`;
}

function totals(scenarios: ScenarioResult[]): string {
  const skipped = scenarios.filter(({ status }) => status === "skipped").length;
  const passed = scenarios.filter(({ status }) => status === "passed").length;
  return `tests="${scenarios.length}" failures="${scenarios.length - passed - skipped}" skipped="${skipped}"`;
}

function testCase(scenario: ScenarioResult): string[] {
  const { feature, name, location, log } = scenario;
  const place = `file="${escapeXml(location.path)}" line="${location.line}"`;
  return [
    `    <testcase classname="${escapeXml(feature)}" name="${escapeXml(name)}" ${place}>`,
    ...verdict(scenario),
    ...(log.length > 0 ? [`      <system-out>${escapeXml(log.join("\n"))}</system-out>`] : []),
    "    </testcase>",
  ];
}

function verdict({ status, reason, steps }: ScenarioResult): string[] {
  if (status === "passed") return [];
  if (status === "skipped") return [`      <skipped message="${escapeXml(reason ?? "")}"/>`];
  const wrong = steps.filter(isWrong);
  const details = wrong.map((step) => `${step.keyword} ${step.text}\n${stepDetails(step)}`).join("\n\n");
  const message = escapeXml(reason ?? wrong[0]?.message ?? "");
  return [`      <failure type="${status}" message="${message}">${escapeXml(details)}</failure>`];
}

/** XML 1.0 cannot hold control characters, even as references. */
function escapeXml(text: string): string {
  return escapeControls(text)
    .replace(/[\ufffe\uffff]/g, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
