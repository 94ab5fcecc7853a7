// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the source of handlers
import fc from "fast-check";
import { fillSecrets } from "../../../src/engine/handlers/plan/secrets.ts";
import { editorArchive, runEditor, useEngine } from "../../support/engine.ts";
import { handlerArchive } from "../../support/handler-archives.ts";
import { sourceOf } from "../../support/projects.ts";

const engine = useEngine();
const PATH = "secret://team?path=deploy";
const USE = `#{${PATH}}`;

async function planned(value, typed = "") {
  const files = handlerArchive(
    `@CommandHandler("Try", "Tries") @Secrets("${PATH}")`,
    `const PATH = "${PATH}"; const typed = this.typed; const value = ${value}; console.log(value);
    return new Plan().add(new Message(String(value))).add({ instruction: { kind: "execute", name: "http", parameters: { value } } });`,
    { members: '@Parameter({ pattern: "@any" }) typed;' },
  );
  const archive = await engine.load(sourceOf(files, "rugs"));
  const result = await engine.handleCommand({ archive, name: "Try", parameters: { typed } });
  const instruction = result.plan.steps[0]?.instruction;
  return { ...result, instruction, filled: instruction && fillSecrets(instruction, () => 'KEY"$&').value };
}

test.each([`"token ${USE}"`, "`token #{${PATH}}`", '"token #{" + PATH + "}"', `\`token ${USE}\`.trim()`])(
  "%s is filled in, and reads as written everywhere",
  async (code) => {
    const { filled, instruction, plan, log } = await planned(code);
    expect(filled).toBe('token KEY"$&');
    expect([instruction.parameters.value, plan.messages[0].text, ...log]).toEqual(
      Array(3).fill(`token ${USE}`),
    );
  },
);

test("in a nested parameter, only the author's references are filled, and the JSON stays whole", async () => {
  const { filled } = await planned(`{ a: typed, b: ["${USE}", typed + "${USE}"] }`, USE);
  expect(JSON.parse(filled)).toEqual({ a: USE, b: ['KEY"$&', `${USE}KEY"$&`] });
});

test.each([
  ["typed", USE],
  ['typed.replace("-", "")', `#-{${PATH}}`],
  ['"#" + typed', `{${PATH}}`],
  ["`#{${typed}}`", PATH],
  ['typed + PATH + "}"', "#{"],
  ["JSON.parse(typed)", `"\\u0023{${PATH}}"`],
])("%s stays text when a user typed %s", async (code, typed) => {
  expect((await planned(code, typed)).filled).toBe(USE);
});

test("whatever is typed around a reference, exactly that reference is filled", async () => {
  const typed = fc
    .array(fc.constantFrom("#{", "}", "#", "{", PATH, USE, "9", "0", "é😀"))
    .map((parts) => parts.join(""));
  const property = fc.asyncProperty(typed, async (text) => {
    expect((await planned("`${typed}#{${PATH}}${typed}`", text)).filled).toBe(`${text}KEY"$&${text}`);
  });
  await fc.assert(property, { seed: 5, numRuns: 20 });
});

test.each([
  ['"#{secret://team?path=other}"', "not in the handler's @Secrets"],
  ["`#{secret://team?path=${typed}}`", "Write the whole path in one string"],
])("%s is refused", async (code, reason) => {
  expect(await planned(code, "deploy")).toMatchObject({
    outcome: "failed",
    reason: expect.stringContaining(reason),
    location: { line: 6 },
  });
});

test("an editor's text is untouched", async () => {
  const body = `const name = "x"; project.addFile("a.rb", "${USE} #{" + name + \`} \\n#{\${name}}\`);`;
  expect((await runEditor(engine, editorArchive(body))).texts).toEqual({ "a.rb": `${USE} #{x} \n#{x}` });
});
