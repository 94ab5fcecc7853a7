import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/package-root.ts";
import { RUG, timeNode } from "../support/processes.ts";
import type { Rig } from "../support/rig.ts";
import { figureRow, type Row } from "../support/table.ts";

const TARGET_MS = 2000;
const SCENARIOS = 50;

export async function* cliTest(rig: Rig): AsyncGenerator<Row> {
  const author = { cwd: rig.folder(), cache: rig.folder() };
  cpSync(packagePath("rugs-registry/spring"), author.cwd, { recursive: true });
  const { output } = await timeNode([RUG, "test", "--json"], author);
  const lacking = SCENARIOS - JSON.parse(output).scenarios.length;
  const tests = join(author.cwd, ".atomist/tests/project");
  const [heading, ...others] = readFileSync(join(tests, "AddHystrix.feature"), "utf8").split(
    /^(?= *Scenario:)/m,
  );
  const plain = others.map((text) => text.split(/^ *Scenario Outline:/m)[0]);
  const repeats = Array.from({ length: lacking }, (_, index) => plain[index % plain.length]);
  writeFileSync(join(tests, "Again.feature"), heading.split(/^ *Scenario Outline:/m)[0] + repeats.join(""));

  const [edited, again, scenarios] = await rig.medians(async (run) => {
    appendFileSync(join(author.cwd, ".atomist/editors/AddHystrix.ts"), `// Edit ${run}\n`);
    const first = await timeNode([RUG, "test", "--json"], author);
    const second = await timeNode([RUG, "test", "--json"], author);
    return [first.time, second.time, JSON.parse(first.output).scenarios.length];
  });
  const subject = `${scenarios} scenarios: those of \`rug:spring\`, some twice`;
  yield figureRow("`rug test`, after an edit to a Rug", subject, edited, "ms", TARGET_MS);
  yield figureRow("`rug test`, with nothing to compile", subject, again, "ms", TARGET_MS);
}
