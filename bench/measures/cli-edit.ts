import { APPLICATION, generatedFile } from "../support/generate.ts";
import { RUG, timeNode } from "../support/processes.ts";
import type { Rig } from "../support/rig.ts";
import { type Row, ratioRow } from "../support/table.ts";

const FILES = 20;
const TARGET = 8;

export async function* cliEdit(rig: Rig): AsyncGenerator<Row> {
  const others = Array.from({ length: FILES - 2 }, (_, index) => generatedFile("mixed", index));
  const place = { cwd: rig.folder({ ...APPLICATION, ...Object.fromEntries(others) }), cache: rig.folder() };
  const [ours, node] = await rig.medians(async () => {
    const { time, output } = await timeNode([RUG, "edit", rig.options.rug, "-d"], place);
    if (!output.includes("\n+++ ")) throw new Error(`The command showed no diff:\n${output}`);
    return [time, (await timeNode(["-e", "0"])).time];
  });
  yield ratioRow("`rug edit -d`, against `node -e 0`", `${FILES} files`, ours, node, TARGET);
}
