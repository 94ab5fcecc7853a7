import type { ChosenRug } from "../../delivery/find-rug.ts";
import {
  type AnnotatedCheck,
  type Annotation,
  MOST_ANNOTATIONS,
  MOST_BUTTONS,
  type PostedCheck,
} from "../../delivery/github/annotated-check.ts";
import {
  type Block,
  blocks,
  code,
  codeBlock,
  list,
  type Markdown,
  md,
  plural,
  table,
  toPost,
} from "../../delivery/markdown.ts";
import { qualifiedName } from "../../delivery/naming.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { formatLocation } from "../../engine/errors.ts";
import {
  type Finding,
  isAtLeast,
  type ReviewReport,
  SEVERITIES,
  type Severity,
} from "../../engine/operations/findings.ts";
import { quoteValue } from "../command-line.ts";
import { logOf } from "../commands/edit-reply.ts";
import { parameterTable } from "../commands/rug-text.ts";
import { buttonsFor, type OfferedFix, pairsOf } from "./fixes.ts";
import { checkLink, type Subject, subjectName } from "./subject.ts";

/** Ready to be shown: the worst findings come first, and secrets are hidden. */
export interface Review {
  reviewer: ChosenRug;
  subject: Subject;
  report: ReviewReport;
  fixes: OfferedFix[];
}

const FINDINGS_IN_A_REPLY = 10;
const MOST_FIXES = 10;
const LEVELS: Record<Severity, Annotation["level"]> = {
  fine: "notice",
  polish: "notice",
  major: "warning",
  broken: "failure",
};

export function reviewCheck(review: Review): AnnotatedCheck {
  const { reviewer, subject, report, fixes } = review;
  const { archive, rug, isStranger } = reviewer;
  const annotations = report.findings.flatMap(({ path, line, severity, message }) =>
    path === undefined
      ? []
      : { path, line, level: LEVELS[severity], title: `${rug.name}: ${severity}`, message },
  );
  const parameters = Object.entries(report.parameters).map(([name, value]) => `${name}=${quoteValue(value)}`);
  const summary = blocks(
    body(review, MOST_ANNOTATIONS),
    annotations.length > MOST_ANNOTATIONS &&
      md`Only the worst ${MOST_ANNOTATIONS} are marked on their lines. \`rug review\` prints them all.`,
    md`Reviewed by ${code([qualifiedName(reviewer), ...parameters].join(" "))}.`,
  );
  return {
    // Branch rules require a check by its name, which a stranger's reviewer must not be able to take.
    name: `Rug review: ${isStranger ? `${archiveName(archive.manifest)}:` : ""}${rug.name}`,
    ...verdictOn(report),
    summary: toPost(summary),
    annotations,
    buttons: subject.branch === undefined ? [] : buttonsFor(fixes),
  };
}

export function reviewReply(review: Review & { posted?: PostedCheck }): Markdown {
  const { posted } = review;
  return blocks(body(review, FINDINGS_IN_A_REPLY), posted && checkLink(posted, "See the check run"));
}

/** It fails where `rug review` does by default. */
export function verdictOn({ outcome, findings }: ReviewReport): Pick<AnnotatedCheck, "conclusion" | "title"> {
  if (outcome === "not-applicable") return { conclusion: "neutral", title: "Does not apply" };
  if (outcome !== "reviewed") return { conclusion: "failure", title: "The reviewer failed" };
  const has = (least: Severity): boolean => findings.some((finding) => isAtLeast(finding, least));
  const conclusion = has("major") ? "failure" : has("polish") ? "neutral" : "success";
  return { conclusion, title: findings.length > 0 ? totals(findings) : "No findings" };
}

function totals(findings: readonly Finding[]): string {
  const counts = SEVERITIES.toReversed().flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? `${length} ${severity}` : [];
  });
  return `${plural(findings.length, "finding")} (${counts.join(", ")})`;
}

function body(review: Review, most: number): Markdown {
  const { reviewer, subject, report } = review;
  const { outcome, findings, reason = "", location, problems = [], log } = report;
  const name = code(reviewer.rug.name);
  const where = subjectName(subject);
  if (outcome === "invalid-parameters") {
    const listed = list(problems.map(({ message }) => message));
    return blocks(md`${name} cannot run with these parameters:`, listed, parameterTable(reviewer.rug));
  }
  if (outcome === "not-applicable") return md`${name} does not apply to ${where}. ${asSentence(reason)}`;
  if (outcome === "failed") {
    const place = location ? md` at ${code(formatLocation(location))}` : "";
    return blocks(md`${name} failed${place}, so ${where} was not reviewed.`, codeBlock(reason), logOf(log));
  }
  if (findings.length === 0) return md`${name} found nothing on ${where}.`;
  const shown = findings.length > most ? md` The worst ${most}:` : "";
  return blocks(
    md`${name} has ${totals(findings)} on ${where}.${shown}`,
    table(
      ["Severity", "Where", "Finding"],
      findings
        .slice(0, most)
        .map(({ severity, path, line, message }) => [
          severity,
          path === undefined ? "the project" : code(formatLocation({ path, line })),
          message,
        ]),
    ),
    fixList(review),
  );
}

function fixList({ subject: { branch, pullRequest }, fixes }: Review): Block {
  if (fixes.length === 0) return undefined;
  if (branch === undefined) {
    const why = pullRequest?.isFork ? "comes from a fork, where Rug has no right to push" : "is closed";
    const commands = fixes.map((fix) => commandFor("rug edit", fix));
    return blocks(
      md`There is no Fix button, because this pull request ${why}. In a clone, run:`,
      codeBlock(commands.slice(0, MOST_FIXES).join("\n")),
    );
  }
  const buttons = buttonsFor(fixes);
  const rows = fixes
    .slice(0, MOST_FIXES)
    .map((fix, index) => [
      buttons[index]?.label ?? "",
      plural(fix.findings, "finding"),
      code(`${commandFor("/rug edit", fix)} --base ${quoteValue(branch)}`),
    ]);
  return blocks(
    md`To get a pull request with a fix, press its button on the check run or write its command in a comment.`,
    table(["Button", "Fixes", "Command"], rows),
    fixes.length > MOST_BUTTONS &&
      md`Of the ${fixes.length} fixes, GitHub has room for ${MOST_BUTTONS} as buttons.`,
  );
}

function commandFor(start: string, fix: OfferedFix): string {
  return [start, quoteValue(fix.rug), ...pairsOf(fix)].join(" ");
}
