// The baseline of the rename: node ast-grep-rename.js FOLDER OLD NEW. It parses on every core.
import { rmSync, writeFileSync } from "node:fs";
import java from "@ast-grep/lang-java";
import { findInFiles, registerDynamicLanguage } from "@ast-grep/napi";

const [folder, name, newName] = process.argv.slice(2);
registerDynamicLanguage({ java });

const rule = { any: [{ kind: "identifier" }, { kind: "type_identifier" }], regex: `^${name}$` };
await findInFiles("java", { paths: [folder], matcher: { rule } }, (error, nodes) => {
  if (error) throw error;
  const file = nodes[0].getRoot();
  const path = file.filename();
  const newPath = path.replace(new RegExp(String.raw`\b${name}\.java$`), `${newName}.java`);
  writeFileSync(newPath, file.root().commitEdits(nodes.map((node) => node.replace(newName))));
  if (newPath !== path) rmSync(path);
});
