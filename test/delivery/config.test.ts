import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { parse } from "yaml";
import { configIn } from "../../src/delivery/config/file.ts";
import { configSchema } from "../../src/delivery/config/schema.ts";
import { memorySource } from "../../src/engine/project/source.ts";
import { packagePath } from "../../src/package-root.ts";

const read = (content) =>
  configIn(memorySource("shop", [{ path: ".github/rug.yml", mode: "file", bytes: Buffer.from(content) }]));
const manual = readFileSync(packagePath("docs/configuration.md"), "utf8");
const [, example] = /```yaml\n(.*?)```/s.exec(manual);

test("the manual's example has every setting, and fits the JSON Schema", async () => {
  expect(Object.keys(await read(example)).sort()).toEqual(Object.keys(configSchema.shape).sort());
  const fits = new Ajv({ strict: false }).compile(
    JSON.parse(readFileSync(packagePath("dist/rug.schema.json"), "utf8")),
  );
  expect([fits(parse(example)), fits({ label: [] }), fits({ draft: "yes" })]).toEqual([true, false, false]);
});

test.each([
  ["a BOM and CRLF", `\ufeff${example.replaceAll("\n", "\r\n")}`],
  ["CR", example.replaceAll("\n", "\r")],
  ["UTF-16", Buffer.from(`\ufeff${example}`, "utf16le")],
  ["a document marker and no final newline", `---\n${example.trimEnd()}`],
])("with %s it reads the same", async (_, content) => {
  expect(await read(content)).toEqual(await read(example));
});

test.each([
  ["", {}],
  ["# nothing yet\nlabels:\n", {}],
  [
    "handlers:\n  A:\n  B: false\n  C: {version: 1.10, all: true}",
    { handlers: { A: {}, B: false, C: { version: "1.10", all: "true" } } },
  ],
  ["channels: {general: 12}", { channels: { general: "12" } }],
])("%j", async (text, config) => {
  expect(await read(text)).toEqual(config);
});

test.each([
  ["draft: true\ndraft: false", "rug.yml:2: This is not valid YAML"],
  ["labels: *missing", "rug.yml:1: This is not valid YAML"],
  [Buffer.from("draft: true\nlabels: [café]", "latin1"), "rug.yml:2: This is not UTF-8"],
  ["- a", "rug.yml:1: The file must be a map"],
  ["archives:\n  - acme:rugs\n  - acme", "rug.yml:3: archives, entry 2 must be group:artifact"],
  ["archives:\n  - acme:rugs@soon", "rug.yml:2: archives, entry 1 has no version or range"],
  ["handlers:\n  A: true\n  B: [x]", "rug.yml:3: handlers, B must be true, false or a map"],
  [
    "draft: maybe\nlabels: rug",
    "rug.yml:1: draft must be true or false.\n.github/rug.yml:2: labels must be a list.",
  ],
])("%j is refused by line", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
