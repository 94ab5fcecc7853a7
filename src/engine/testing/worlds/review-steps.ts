import { formatLocation } from "../../errors.ts";
import type { Finding } from "../../operations/findings.ts";
import type { ProjectWorld } from "./project-world.ts";
import { check, type WellKnownStep } from "./world.ts";

export function reviewSteps(world: ProjectWorld): WellKnownStep[] {
  const expectThat = (holds: (findings: Finding[]) => boolean): void => {
    const findings = world.findings();
    const lines = findings.map((finding) => `\n${placeOf(finding)}: ${finding.severity}: ${finding.message}`);
    check(holds(findings), `The findings are:${lines.join("") || " none."}`);
  };
  return [
    { keyword: "When", pattern: /^(\S+) reviews the project$/, run: (name) => world.reviewWith(name) },
    { keyword: "When", pattern: /^the fixes are applied$/, run: () => applyFixes(world) },
    {
      keyword: "Then",
      pattern: /^there (?:is|are) (no|\d+) findings?$/,
      run: (number) => expectThat(({ length }) => length === (number === "no" ? 0 : Number(number))),
    },
    {
      keyword: "Then",
      pattern: /^an? (fine|polish|major|broken) finding at (\S+) says (.+)$/,
      run: (severity, place, text) =>
        expectThat((findings) =>
          findings.some(
            (finding) =>
              finding.severity === severity &&
              [placeOf(finding), finding.path].includes(place) &&
              finding.message.includes(text),
          ),
        ),
    },
  ];
}

function placeOf({ path = ".", line }: Finding): string {
  return formatLocation({ path, line });
}

function applyFixes(world: ProjectWorld): void {
  const fixes = new Map(world.findings().flatMap(({ fix }) => (fix ? [[JSON.stringify(fix), fix]] : [])));
  check(fixes.size > 0, "No finding names a fix.");
  for (const { archive, editor, parameters } of fixes.values())
    world.editWith(`${archive}:${editor}`, parameters);
}
