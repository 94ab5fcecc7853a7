import { appendFileSync, copyFileSync, cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/package-root.ts";
import { RUG, timeNode } from "../support/processes.ts";
import type { Rig } from "../support/rig.ts";
import { figureRow, type Row } from "../support/table.ts";

const TARGET_MS = 2000;

export async function* cliTest(rig: Rig): AsyncGenerator<Row> {
  const author = { cwd: rig.folder(), cache: rig.folder() };
  cpSync(packagePath("rugs-registry/spring"), author.cwd, { recursive: true });
  const tests = join(author.cwd, ".atomist/tests/project");
  for (const name of readdirSync(tests).filter((name) => name.endsWith(".feature")))
    copyFileSync(join(tests, name), join(tests, `Again${name}`));

  const [edited, again, scenarios] = await rig.medians(async (run) => {
    appendFileSync(join(author.cwd, ".atomist/editors/AddHystrix.ts"), `// Edit ${run}\n`);
    const first = await timeNode([RUG, "test", "--json"], author);
    const second = await timeNode([RUG, "test", "--json"], author);
    return [first.time, second.time, JSON.parse(first.output).scenarios.length];
  });
  const subject = `${scenarios} scenarios: those of \`rug:spring\`, twice`;
  yield figureRow("`rug test`, after an edit to a Rug", subject, edited, "ms", TARGET_MS);
  yield figureRow("`rug test`, with nothing to compile", subject, again, "ms", TARGET_MS);
}
