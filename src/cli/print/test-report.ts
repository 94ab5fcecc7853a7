import { formatLocation } from "../../engine/errors.ts";
import type { ScenarioResult, StepResult, TestReport, TestStatus } from "../../engine/testing/report.ts";
import { type Style, stdout, styled, type Text } from "../terminal.ts";
import { count, indent } from "./text.ts";

const MARKS: Record<TestStatus, [Style, string]> = {
  passed: ["green", "✓"],
  failed: ["red", "✗"],
  undefined: ["yellow", "?"],
  skipped: ["dim", "-"],
};

/** Prints scenarios as they finish, under their feature's name. */
export function scenarioPrinter(withLog: boolean): (scenario: ScenarioResult) => void {
  let featurePath: string | undefined;
  return (scenario) => {
    const { feature, name, status, location, reason, log } = scenario;
    if (location.path !== featurePath) stdout.line(styled("bold", feature));
    featurePath = location.path;
    stdout.line("  ", mark(status), ` ${name}`, status === "skipped" ? styled("dim", ` (${reason})`) : "");
    if (withLog) for (const line of log) stdout.line(styled("dim", indent(line, 6)));
  };
}

export function printSummary({ scenarios }: TestReport): void {
  for (const scenario of scenarios.filter(isWrong)) printFailure(scenario);
  const snippets = new Set(scenarios.flatMap(({ steps }) => steps.flatMap((step) => step.snippet ?? [])));
  if (snippets.size > 0) {
    stdout.line(
      "\nPaste these into a .ts file beside the feature that imports Given, When and Then, and fill them in:",
    );
    for (const snippet of snippets) stdout.line("\n", styled("yellow", snippet));
  }
  const totals = Object.entries(MARKS).flatMap(([status, [style]]): Text[] => {
    const { length } = scenarios.filter((scenario) => scenario.status === status);
    return length > 0 ? [", ", styled(style, `${length} ${status}`)] : [];
  });
  stdout.line(`\n${count(scenarios.length, "scenario")}: `, ...totals.slice(1));
}

/** What went wrong in a step, with the code that ran. */
export function stepDetails({ message, definition }: StepResult): string {
  const code = definition && `${formatLocation(definition.location)}\n${indent(definition.code, 2)}`;
  return [message, code].filter(Boolean).join("\n");
}

function printFailure({ name, status, location, steps, reason }: ScenarioResult): void {
  stdout.line("\n", mark(status), " ", styled("bold", name), "  ", styled("dim", formatLocation(location)));
  if (reason) stdout.line(indent(reason, 4));
  for (const step of steps.filter(isWrong)) {
    const place = styled("dim", `  line ${step.location.line}`);
    stdout.line("    ", mark(step.status), ` ${step.keyword} ${step.text}`, place);
    stdout.line(indent(stepDetails(step), 8));
  }
}

export function isWrong({ status }: { status: TestStatus }): boolean {
  return status === "failed" || status === "undefined";
}

function mark(status: TestStatus): Text {
  return styled(...MARKS[status]);
}
