import { byState, type Entry, STATE_LABELS } from "../../automation/campaigns/entry.ts";
import type { Previewed } from "../../automation/campaigns/preview.ts";
import { fullName } from "../../delivery/github/repository.ts";
import { hideSecrets } from "../../delivery/secrets.ts";
import { unifiedDiff } from "../../engine/project/diff.ts";
import { type Output, stderr, stdout, styled } from "../terminal.ts";
import { printDiff } from "./diff.ts";

export function printProgress(done: number, total: number, entry: Entry): void {
  const { repository, state, reason, pullRequest } = entry;
  const label = state === "failed" ? styled("red", STATE_LABELS.failed) : STATE_LABELS[state];
  const detail = pullRequest?.url ?? reason;
  stderr.line(
    styled("dim", `[${done}/${total}] `),
    `${fullName(repository)}: `,
    label,
    detail ? `. ${detail}` : "",
  );
}

export function printPreview({ entry, changes }: Previewed): void {
  const { repository, preview, findings = [] } = entry;
  if (!preview && findings.length === 0) return;
  stdout.line(styled("yellow", `# ${fullName(repository)}`));
  printDiff(changes);
  for (const { title, body } of preview?.issues ?? [])
    stdout.line(`Raises an issue: ${title}${body && `\n${body}`}`);
  for (const finding of findings) stdout.line(`Finding: ${finding}`);
  stdout.line();
}

export function printCounts(output: Output, previews: Previewed[]): void {
  const groups = byState(previews.map(({ entry }) => entry));
  output.line(groups.map(([state, { length }]) => `${STATE_LABELS[state]}: ${length}.`).join(" "));
}

export function campaignData(previews: Previewed[], parameters: Record<string, string>): object {
  const repositories = previews.map(({ entry, changes }) => ({
    name: fullName(entry.repository),
    state: entry.state,
    reason: entry.reason,
    diff: hideSecrets(unifiedDiff(changes), parameters),
    issues: entry.preview?.issues ?? [],
    findings: entry.findings ?? [],
    pullRequest: entry.pullRequest,
  }));
  return { repositories };
}
