import { type Document, isMap, isNode, isPair, isScalar, parseDocument, visit } from "yaml";
import type { z } from "zod";
import { formatLocation, locate, messageOf, RugError } from "../../engine/errors.ts";
import { didYouMean } from "../../engine/nearest.ts";
import { refuseDeepYaml } from "../../engine/types/yaml/tokens.ts";
import { configSchema, type RepositoryConfig } from "./schema.ts";

const MOST_FAULTS = 10;

interface Fault {
  offset: number;
  reason: string;
}

/** Refuses with each fault and its line. `path` names the file in them. */
export function parseConfig(text: string, path: string): RepositoryConfig {
  const normal = text.replace(/\r\n?/g, "\n");
  refuseDeepYaml(normal, path);
  const document = parseDocument(normal, { prettyErrors: false });
  const refusal = (faults: Fault[]): RugError => {
    const lines = faults
      .toSorted((a, b) => a.offset - b.offset)
      .slice(0, MOST_FAULTS)
      .map(({ offset, reason }) => `${formatLocation(locate(path, normal, offset))}: ${reason}`);
    return new RugError([...lines, "Correct the file on the default branch."].join("\n"));
  };
  const [invalid] = document.errors;
  if (invalid)
    throw refusal([{ offset: invalid.pos[0], reason: `This is not valid YAML: ${invalid.message}.` }]);
  let data: unknown;
  try {
    data = dataOf(document);
  } catch (error) {
    throw refusal([{ offset: 0, reason: `This is not valid YAML: ${messageOf(error)}.` }]);
  }
  const parsed = configSchema.safeParse(data);
  if (parsed.success) return parsed.data;
  throw refusal(parsed.error.issues.flatMap((issue) => faultsOf(issue, document)));
}

function dataOf(document: Document): unknown {
  visit(document, {
    // A key whose entries are all commented out counts as absent.
    Pair: (_, { value }, path) =>
      path.length === 2 && isScalar(value) && value.value === null ? visit.REMOVE : undefined,
    // So that `version: 1.10` does not become 1.1, and a label or login may be all digits.
    Scalar(_, scalar) {
      if (typeof scalar.value === "number") scalar.value = scalar.source;
    },
  });
  return document.toJS() ?? {};
}

function faultsOf(issue: z.core.$ZodIssue, document: Document): Fault[] {
  const { path } = issue;
  if (issue.code === "unrecognized_keys") {
    const known = path.length === 0 ? Object.keys(configSchema.shape) : [];
    return issue.keys.map((key) => ({
      offset: offsetOf([...path, key], document),
      reason: `There is no setting "${key}".${didYouMean(key, known)}`,
    }));
  }
  const subject = path.map((key) => (typeof key === "number" ? `entry ${key + 1}` : String(key))).join(", ");
  return [{ offset: offsetOf(path, document), reason: `${subject || "The file"} ${issue.message}.` }];
}

/** Of the entry's key, where it has one. */
function offsetOf(path: PropertyKey[], document: Document): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const entry = isMap(parent)
    ? parent.items.find(({ key }) => String(key) === String(path.at(-1)))
    : document.getIn(path, true);
  const node = isPair(entry) ? entry.key : entry;
  return isNode(node) && node.range ? node.range[0] : offsetOf(path.slice(0, -1), document);
}
