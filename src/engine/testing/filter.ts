import { messageOf, RugError } from "../errors.ts";
import { baseName } from "../project/paths.ts";
import type { ScenarioHeading, TestFilter } from "./report.ts";

export async function scenarioFilter({
  names = [],
  tags,
}: TestFilter = {}): Promise<(scenario: ScenarioHeading) => boolean> {
  const hasTags = tags ? await tagFilter(tags) : () => true;
  const isNamed = ({ feature, name, location }: ScenarioHeading): boolean =>
    names.some((wanted) => {
      const file = /[/\\]/.test(wanted) ? location.path : baseName(location.path);
      const part = wanted.replace(/^\.\//, "").toLowerCase();
      return [feature, name, file].some((text) => text.toLowerCase().includes(part));
    });
  return (scenario) => (names.length === 0 || isNamed(scenario)) && hasTags(scenario.tags);
}

async function tagFilter(expression: string): Promise<(tags: string[]) => boolean> {
  const { parse } = await import("@cucumber/tag-expressions");
  try {
    const parsed = parse(expression);
    return (tags) => parsed.evaluate(tags);
  } catch (error) {
    throw new RugError(`${messageOf(error)} Write it like "@smoke and not @slow".`);
  }
}
