import { rmSync } from "node:fs";
import { digestOf } from "../../src/engine/archive/archive-source.ts";
import { folderSource } from "../../src/engine/project/folder.ts";
import { packagePath } from "../../src/package-root.ts";
import { APPLICATION, generatedFile } from "../support/generate.ts";
import { RUG, timeNode } from "../support/processes.ts";
import type { Rig } from "../support/rig.ts";
import { type Row, ratioRow } from "../support/table.ts";

const USERS = 2000;
const TARGET = 2;
const SCRIPT = packagePath("bench/support/ast-grep-rename.js");

const ARCHIVE = {
  ".atomist/editors/RenameLedger.ts": `import { Editor } from "@atomist/rug/operations/Decorators";

@Editor("RenameLedger", "Renames Ledger to Journal")
export class RenameLedger {
  edit(project) {
    const path = "//File()[@name='Ledger.java']/JavaType()";
    project.context.pathExpressionEngine.with(project, path, (type) => type.rename("Journal"));
  }
}
`,
};

export async function* rename(rig: Rig): AsyncGenerator<Row> {
  const author = { cwd: rig.folder(ARCHIVE), cache: rig.folder() };
  await timeNode([RUG, "describe", "-l", "RenameLedger"], author);
  const files = project();
  const [ours, script] = await rig.medians(async () => {
    const folders = [rig.folder(files), rig.folder(files)];
    const runs = [
      await timeNode([RUG, "edit", "-l", "RenameLedger", "-C", folders[0]], author),
      await timeNode([SCRIPT, folders[1], "Ledger", "Journal"]),
    ];
    const digests = await Promise.all(folders.map(async (folder) => digestOf(await folderSource(folder))));
    if (digests[0] !== digests[1]) throw new Error("Rug and the script made different edits.");
    for (const folder of folders) rmSync(folder, { recursive: true });
    return runs.map(({ time }) => time);
  });
  yield ratioRow("Rename a class, against ast-grep", "used in 2,000 Java files", ours, script, TARGET);
}

/** Each user imports the class, holds one, calls a static method, and names it in a string that must stay. */
function project(): Record<string, string> {
  const users = Array.from({ length: USERS }, (_, index) => {
    const [path, source] = generatedFile("Java", index);
    const user = String(source)
      .replace("import ", "import com.example.shop.Ledger;\nimport ")
      .replace(" {\n", ' {\n    private final Ledger ledger = Ledger.named("Ledger");\n');
    return [path, user];
  });
  return {
    ...APPLICATION,
    ...Object.fromEntries(users),
    "src/main/java/com/example/shop/Ledger.java": `package com.example.shop;

public class Ledger {
    public static Ledger named(String name) {
        return new Ledger();
    }
}
`,
  };
}
