import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "../src/engine/errors.ts";
import { MEASURES } from "./measures/index.ts";
import { Rig } from "./support/rig.ts";
import { formatTable, type Row } from "./support/table.ts";

const USAGE = `Usage: npm run bench -- [--runs N] [--only MEASURE]... [--rug NAME] [FOLDER]...

Measures: ${Object.keys(MEASURES).join(", ")}.
Folders take the place of the generated repositories. One without a pom.xml gets a small
Spring Boot application added, so that the Rug (AddHystrix by default) has something to edit.`;

function readArguments(): { runs: number; rug: string; only: string[]; folders: string[] } {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: "string", default: "5" },
      only: { type: "string", multiple: true, default: Object.keys(MEASURES) },
      rug: { type: "string", default: "AddHystrix" },
    },
  });
  // npm runs scripts in the package's root, and says here where the user was.
  const folders = positionals.map((folder) => resolve(process.env.INIT_CWD ?? ".", folder));
  const unknown = values.only.find((name) => !Object.hasOwn(MEASURES, name));
  const missing = folders.find((folder) => !existsSync(folder));
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error("--runs takes a whole number above 0.");
  if (unknown) throw new Error(`There is no measure "${unknown}".`);
  if (missing) throw new Error(`There is no folder ${missing}.`);
  return { ...values, runs: Number(values.runs), folders };
}

function readArgumentsOrExit(): ReturnType<typeof readArguments> {
  try {
    return readArguments();
  } catch (error) {
    console.error(`${messageOf(error)}\n\n${USAGE}`);
    process.exit(2);
  }
}

const { only, ...options } = readArgumentsOrExit();
const rig = await Rig.start(options);
const rows: Row[] = [];
try {
  for (const name of only) {
    for await (const row of MEASURES[name](rig)) {
      console.error(`${row.measure}, ${row.subject}: ${row.result}`);
      rows.push(row);
    }
    // No measure inherits another's settings or queue.
    await rig.stopApp();
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
} finally {
  await rig.stop();
}
console.log(`\n${formatTable(rows)}\n`);
const machine = `${availableParallelism()} × ${cpus()[0]?.model}`;
console.log(`Medians of ${options.runs}, on loopback. Node ${process.versions.node}, ${machine}.`);
