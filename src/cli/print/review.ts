import { archiveName } from "../../engine/archive/archive.ts";
import { formatLocation } from "../../engine/errors.ts";
import {
  type Finding,
  type Fix,
  type ReviewReport,
  SEVERITIES,
  type Severity,
} from "../../engine/operations/findings.ts";
import type { FoundRug } from "../../registry/resolve.ts";
import type { LookupOptions } from "../find-rug.ts";
import { printError, type Style, stderr, stdout, styled } from "../terminal.ts";
import { parameterTable } from "./rug.ts";
import { sarifLog } from "./sarif.ts";
import { count, shellWord } from "./text.ts";

export interface ReviewOptions extends LookupOptions {
  changeDir: string;
  sarif?: boolean;
}

const STYLES: Record<Severity, Style> = { fine: "dim", polish: "cyan", major: "yellow", broken: "red" };

export function printReview(found: FoundRug, report: ReviewReport, options: ReviewOptions): void {
  const { archive, rug } = found;
  if (options.json) {
    const { manifest } = archive;
    stdout.json({
      ...report,
      rug: { archive: archiveName(manifest), version: manifest.version, name: rug.name },
    });
    return;
  }
  if (!options.quiet) for (const line of report.log) stderr.line(styled("dim", line));
  // An empty log from a review that broke would close every alert that is open.
  if (report.outcome === "failed" || report.outcome === "invalid-parameters") printFault(found, report);
  else if (options.sarif) stdout.json(sarifLog(found, report.findings));
  else if (report.outcome === "not-applicable")
    stdout.line(`${rug.name} does not apply here. ${report.reason}`);
  else printFindings(rug.name, report.findings, options);
}

function printFault({ rug }: FoundRug, { problems, reason, location }: ReviewReport): void {
  if (problems) {
    for (const { message } of problems) printError(message);
    stderr.line(`\n${parameterTable(rug)}`);
  } else printError(`${rug.name} failed${location ? ` at ${formatLocation(location)}` : ""}: ${reason}`);
}

function printFindings(name: string, findings: Finding[], options: ReviewOptions): void {
  if (findings.length === 0) {
    stdout.line(styled("green", `${name} found nothing.`));
    return;
  }
  for (const { path, line, column, severity, message } of findings) {
    const place = path === undefined ? "" : `${[path, line, column].filter(Boolean).join(":")}: `;
    stdout.line(styled("bold", place), styled(STYLES[severity], severity), `: ${message}`);
  }
  const totals = SEVERITIES.toReversed().flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? `${length} ${severity}` : [];
  });
  stdout.line(`\n${name} has ${count(findings.length, "finding")}: ${totals.join(", ")}.`);
  const commands = findings.flatMap(({ fix }) => (fix ? fixCommand(fix, options) : []));
  if (commands.length > 0) stdout.line(`To fix ${commands.length} of ${findings.length}:`);
  for (const command of new Set(commands)) stdout.line("  ", styled("cyan", command));
}

function fixCommand({ archive, editor, parameters }: Fix, { local, changeDir }: ReviewOptions): string {
  const flags = [local ? ["-l"] : [], changeDir === "." ? [] : ["-C", changeDir]].flat();
  const pairs = Object.entries(parameters).map(([name, value]) => `${name}=${value}`);
  return ["rug", "edit", ...flags, `${archive}:${editor}`, ...pairs].map(shellWord).join(" ");
}
