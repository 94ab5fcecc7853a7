import { html } from "hono/html";
import { plural } from "../../delivery/markdown.ts";
import type { ChangeChecks, SecondRunCheck, SyntaxCheck } from "../../engine/operations/result.ts";
import {
  isPassing,
  type ScenarioResult,
  type TestReport,
  type TestStatus,
} from "../../engine/testing/report.ts";
import { type Content, type Html, pill, type Tone } from "./parts.ts";

const TONES: Record<TestStatus, Tone> = {
  passed: "good",
  failed: "bad",
  undefined: "bad",
  skipped: "warning",
};

/** `name` is the Rug that the reader is here for. */
export function reportView(report: TestReport & { checks?: ChangeChecks }, name: string): Html {
  const { scenarios, checks } = report;
  const own = scenarios.filter(({ rugs }) => rugs.includes(name));
  const findings = [
    scenarioFinding(report, own.length, name),
    ...syntaxFindings(checks?.syntax ?? []),
    checks?.secondRun && secondRunFinding(checks.secondRun),
  ];
  const inOrder = [
    ...new Set([...scenarios.filter(({ status }) => TONES[status] === "bad"), ...own, ...scenarios]),
  ];
  return html`<ul class="findings">${findings}</ul>
${scenarios.length > 0 && html`<details${!isPassing(report) && " open"}><summary>Scenarios</summary><ul class="findings">${inOrder.map(scenarioItem)}</ul></details>`}`;
}

export function logView(log: string[]): Content {
  return log.length > 0 && html`<h2>Log</h2><pre>${log.join("\n")}</pre>`;
}

function finding(tone: Tone, text: Content): Html {
  const labels = { good: "passed", bad: "failed", warning: "warning", info: "note" };
  return html`<li>${pill(tone, labels[tone])} <span>${text}</span></li>`;
}

function scenarioFinding(report: TestReport, own: number, name: string): Html {
  const { scenarios } = report;
  if (scenarios.length === 0) return finding("warning", "The archive has no test scenarios.");
  const passed = scenarios.filter(({ status }) => status === "passed").length;
  const text = html`${passed} of the archive's ${plural(scenarios.length, "scenario")} passed; ${own || "none"} ran <code>${name}</code>.`;
  if (!isPassing(report)) return finding("bad", text);
  return finding(own > 0 ? "good" : "warning", text);
}

function syntaxFindings(checks: SyntaxCheck[]): Content[] {
  const parsing = checks.filter(({ status }) => status === "parses").length;
  const faults = checks
    .filter(({ status }) => status !== "parses")
    .map(({ status, path, format, problem }) =>
      status === "broken"
        ? finding("bad", html`<code>${path}</code> does not parse as ${format}. ${problem}`)
        : finding("warning", html`<code>${path}</code> did not parse as ${format} before the change either.`),
    );
  return [
    parsing > 0 && finding("good", `The syntax of ${plural(parsing, "changed file")} is sound.`),
    faults,
  ];
}

function secondRunFinding({ outcome, paths, reason }: SecondRunCheck): Html {
  if (outcome === "changed")
    return finding("warning", `A second run changes ${plural(paths.length, "file")} again.`);
  if (outcome === "failed") return finding("warning", html`A second run fails. ${reason}`);
  return finding("good", "A second run changes nothing.");
}

function scenarioItem({ status, feature, name, steps, reason }: ScenarioResult): Html {
  const step = steps.find((each) => TONES[each.status] === "bad");
  const why = step ? `${step.keyword} ${step.text}: ${step.message ?? "the step has no definition"}` : reason;
  return html`<li>${pill(TONES[status], status)} <span><span class="quiet">${feature}:</span> ${name}${why && html`<br><code>${why}</code>`}</span></li>`;
}
