import { maskParameters } from "../engine/operations/parameters.ts";
import type { ChangeSet } from "../engine/project/change-set.ts";
import { diffStat } from "../engine/project/diff.ts";
import type { Edit } from "./edit-request.ts";
import { updateSummary } from "./generate/update-text.ts";
import { blocks, clip, code, link, list, type Markdown, md, mention, restored, table } from "./markdown.ts";
import { qualifiedName } from "./naming.ts";
import type { ReportText } from "./test-report-text.ts";

/** Of a handler's own text, which must leave room for the report. */
const BODY_LIMIT = 30_000;

export function pullRequestBody(edit: Edit, report: ReportText): Markdown {
  const { rug, result } = edit;
  const body = edit.request.proposal?.body;
  const parameters = Object.entries(maskParameters(result.parameters)).filter(([, value]) => value !== "");
  const summary = edit.update
    ? updateSummary(edit, edit.update)
    : rug.description !== "" && md`${asSentence(rug.description)}`;
  return blocks(
    body ? restored(clip(body, BODY_LIMIT)) : summary,
    md`### What changed`,
    result.notes.length > 0 && list(result.notes),
    fileTable(result.changes),
    md`### Test report`,
    report.body,
    md`### Origin`,
    origin(edit),
    parameters.length > 0 &&
      table(
        ["Parameter", "Value"],
        parameters.map((pair) => pair.map(code)),
      ),
    edit.request.proposal && !edit.request.requester
      ? md`Close this pull request, and no event will propose it again.`
      : md`Asking again updates this pull request, unless someone has added a commit to its branch.`,
  );
}

/** Authors write descriptions as fragments, such as "adds a licence". */
export function asSentence(text: string): string {
  return text
    .trim()
    .replace(/^[a-z]+\b(?![-./])/, (word) => word.charAt(0).toUpperCase() + word.slice(1))
    .replace(/[\p{L}\d)`]$/u, "$&.");
}

function fileTable(changes: ChangeSet): Markdown {
  return table(
    ["File", "Change", "Lines"],
    diffStat(changes).map(({ path, kind, from, isBinary, added, removed }) => [
      code(path),
      from === undefined ? kind : md`moved from ${code(from)}`,
      isBinary ? "binary" : md`+${added} −${removed}`,
    ]),
  );
}

function origin(edit: Edit): Markdown {
  const { requester, origin: url, runUrl } = edit.request;
  const made = md`Made by ${code(qualifiedName(edit))}${edit.isOwn ? md`, from this repository's \`.atomist\`` : ""}.`;
  const run = runUrl ? md` ${link("The run's page", runUrl)} has its log.` : "";
  const handler = edit.request.proposal?.handler;
  if (!requester && handler) {
    return md`${made} The handler ${code(handler)} asked for it, on ${url ? link("this event", url) : "an event"}.${run}`;
  }
  if (!requester) return md`${made}${run}`;
  const asked = url ? link("Requested", url) : md`Requested`;
  return md`${made} ${asked} by ${mention(requester)}.${run}`;
}
