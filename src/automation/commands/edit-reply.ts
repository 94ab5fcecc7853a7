import type {
  Edit,
  EditOutcome,
  ProposedEdit,
  PullRequestLink,
  RunOutcome,
} from "../../delivery/edit-request.ts";
import {
  type Block,
  blocks,
  code,
  codeBlock,
  details,
  link,
  list,
  type Markdown,
  md,
  plural,
} from "../../delivery/markdown.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { failureList, reportText } from "../../delivery/test-report-text.ts";
import { formatLocation } from "../../engine/errors.ts";
import type { TestReport } from "../../engine/testing/report.ts";
import { previewReply } from "./preview-reply.ts";
import { commandToCopy, explainMiss, parameterTable } from "./rug-text.ts";

const LOG_LINES = 50;

export function editReply(outcome: EditOutcome): Markdown {
  if (outcome.status === "no-such-rug") return explainMiss(outcome.miss);
  if (outcome.status === "refused") return md`No pull request was opened. ${outcome.reason}`;
  return blocks(runReply(outcome), runLink(outcome.edit));
}

export function runLink({ request: { runUrl } }: Edit): Block {
  return runUrl !== undefined && md`<sub>${link("Details of this run", runUrl)}</sub>`;
}

function runReply(outcome: RunOutcome): Markdown {
  const { edit } = outcome;
  const name = code(edit.rug.name);
  const base = code(edit.base);
  switch (outcome.status) {
    case "opened":
    case "updated":
    case "up-to-date":
      return blocks(
        proposed(outcome, edit, outcome.report),
        outcome.checkRunRefusal !== undefined && md`GitHub refused the check run: ${outcome.checkRunRefusal}`,
        ...(outcome.settingRefusals ?? []).map((refusal) => md`${refusal}`),
      );
    case "branch-taken":
      return branchTaken(outcome.branch, outcome.pullRequest);
    case "previewed":
      return previewReply(edit, outcome.fingerprint);
    case "no-change":
      return blocks(md`${name} found nothing to change on ${base}.`, reasonOf(edit), logOf(edit.result.log));
    case "not-applicable":
      return blocks(
        md`${name} does not apply to ${base}, so nothing was pushed.`,
        reasonOf(edit),
        logOf(edit.result.log),
      );
    case "invalid-parameters":
      return invalidParameters(edit);
    case "failed":
      return failure(edit);
    case "tests-failed":
      return blocks(
        md`No pull request was opened, because the archive of ${name} fails its own tests:`,
        failureList(outcome.report),
      );
  }
}

function linkTo({ number, url }: PullRequestLink): Markdown {
  return link(md`#${number}`, url);
}

function proposed({ status, pullRequest }: ProposedEdit, edit: Edit, report: TestReport): Markdown {
  const pull = linkTo(pullRequest);
  if (status === "up-to-date") return md`${pull} already has exactly this change.`;
  const base = code(edit.base);
  const action =
    status === "opened" ? md`Opened ${pull} against ${base}` : md`Updated ${pull} from the latest ${base}`;
  const files = plural(edit.result.changes.length, "file");
  return md`${action}. ${code(edit.rug.name)} changed ${files}. ${reportText(edit, report).title}.`;
}

function branchTaken(branch: string, pullRequest?: PullRequestLink): Markdown {
  const where = pullRequest ? md`${code(branch)} (${linkTo(pullRequest)})` : code(branch);
  return md`${where} has a commit that Rug did not make, so it was left alone. To start over, delete the branch and ask again.`;
}

function invalidParameters({ rug, request, result: { problems = [] } }: Edit): Markdown {
  return blocks(
    md`${code(rug.name)} cannot run with these parameters:`,
    list(problems.map(({ message }) => message)),
    parameterTable(rug),
    md`Copy this, and fill in anything between angle brackets:`,
    commandToCopy(
      rug,
      request,
      problems.map(({ name }) => name),
    ),
  );
}

function failure(edit: Edit): Markdown {
  const { location, reason = "" } = edit.result;
  const place = location ? md` at ${code(formatLocation(location))}` : "";
  return blocks(
    md`${code(edit.rug.name)} failed${place}, so nothing was pushed.`,
    codeBlock(reason),
    logOf(edit.result.log),
  );
}

function reasonOf({ result: { reason } }: Edit): Block {
  return reason ? md`${asSentence(reason)}` : undefined;
}

export function logOf(log: readonly string[]): Block {
  const label = log.length > LOG_LINES ? `Log (last ${LOG_LINES} lines)` : "Log";
  return log.length > 0 && details(label, codeBlock(log.slice(-LOG_LINES).join("\n")));
}
