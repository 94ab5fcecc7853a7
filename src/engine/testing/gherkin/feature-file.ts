import type { FeatureChild, PickleStep, RuleChild, Step as WrittenStep } from "@cucumber/messages";
import { messageOf, RugError, type SourceLocation } from "../../errors.ts";
import type { ScenarioHeading } from "../report.ts";
import type { StepKeyword } from "../worlds/world.ts";

const ROLES: Record<string, StepKeyword> = { Context: "Given", Action: "When", Outcome: "Then" };

export interface Step {
  /** As written: also And, But, `*`, or another language's word. */
  keyword: string;
  /** Undefined for `*`, which takes a definition of any keyword. */
  role?: StepKeyword;
  text: string;
  location: SourceLocation;
  /** Its doc string or data table. */
  argument?: string | string[][];
}

/** The scenarios of a feature, each after its backgrounds, and an outline once for each example. */
export async function readFeature(
  path: string,
  text: string,
): Promise<{ heading: ScenarioHeading; steps: Step[] }[]> {
  const { AstBuilder, compile, GherkinClassicTokenMatcher, Parser } = await import("@cucumber/gherkin");
  let lastId = 0;
  const newId = (): string => String(++lastId);
  const parser = new Parser(new AstBuilder(newId), new GherkinClassicTokenMatcher());
  const document = parsed(path, () => parser.parse(text.replaceAll("\r", "\n")));
  const { name: feature = "", children = [] } = document.feature ?? {};
  const blocks = children.flatMap(
    (child): readonly (FeatureChild | RuleChild)[] => child.rule?.children ?? [child],
  );
  const written = new Map(
    blocks
      .flatMap(({ background, scenario }) => (background ?? scenario)?.steps ?? [])
      .map((step) => [step.id, step]),
  );
  const scenarios = blocks.flatMap(({ scenario }) => scenario ?? []);
  const rows = scenarios.flatMap(({ examples }) => examples.flatMap(({ tableBody }) => tableBody));
  return compile(document, path, newId).map(({ name, tags, steps, astNodeIds: [scenarioId, rowId] }) => {
    const scenario = scenarios.find(({ id }) => id === scenarioId);
    const row = rows.find(({ id }) => id === rowId);
    const values =
      row && name === scenario?.name ? ` (${row.cells.map(({ value }) => value).join(", ")})` : "";
    return {
      heading: {
        feature: feature || path,
        name: name + values,
        location: { path, line: (row ?? scenario)?.location.line },
        tags: tags.map((tag) => tag.name),
      },
      steps: steps.map((step) => readStep(path, step, written.get(step.astNodeIds[0] ?? "") as WrittenStep)),
    };
  });
}

function readStep(path: string, { type, text, argument }: PickleStep, written: WrittenStep): Step {
  return {
    keyword: written.keyword.trim(),
    role: ROLES[type ?? ""],
    text,
    location: { path, line: written.location.line },
    argument:
      argument?.docString?.content ??
      argument?.dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value)),
  };
}

function parsed<Document>(path: string, parse: () => Document): Document {
  try {
    return parse();
  } catch (error) {
    const first = Object(error).errors?.[0] ?? error;
    const fault = messageOf(first)
      .replace(/^\(.*?\): /, "")
      .replaceAll(/#(\w+?)(?:Line)?\b(?=,)/g, "$1");
    throw new RugError(`This is not valid Gherkin: ${fault}`, { path, line: Object(first).location?.line });
  }
}
