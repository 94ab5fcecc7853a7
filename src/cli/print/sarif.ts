import { archiveName } from "../../engine/archive/archive.ts";
import type { Finding, Severity } from "../../engine/operations/findings.ts";
import type { FoundRug } from "../../registry/resolve.ts";

const LEVELS: Record<Severity, string> = { fine: "none", polish: "note", major: "warning", broken: "error" };

/** SARIF 2.1.0, with the reviewer as the only rule. */
export function sarifLog({ archive: { manifest }, rug }: FoundRug, findings: readonly Finding[]): object {
  const id = `${archiveName(manifest)}:${rug.name}`;
  const rule = {
    id,
    name: rug.name,
    shortDescription: { text: rug.description || rug.name },
    properties: { tags: [...new Set(rug.tags)] },
  };
  const results = findings.map((finding) => ({
    ruleId: id,
    ruleIndex: 0,
    kind: finding.severity === "fine" ? "informational" : "fail",
    level: LEVELS[finding.severity],
    message: { text: finding.message },
    locations: locationsOf(finding),
    properties: finding.fix && { fix: finding.fix },
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "Rug", rules: [rule] } }, columnKind: "utf16CodeUnits", results }],
  };
}

/** GitHub refuses a result without a location, so one about the whole project points at its root. */
function locationsOf({ path = ".", line, column }: Finding): object[] {
  const uri = path.split("/").map(encodeURIComponent).join("/");
  const region = line === undefined ? undefined : { startLine: line, startColumn: column };
  return [{ physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } }];
}
