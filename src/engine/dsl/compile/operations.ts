import { baseName } from "../../project/paths.ts";
import type { DslFile } from "../dsl-file.ts";
import type { Declaration, Operation } from "../syntax.ts";
import { Actions } from "./actions.ts";
import { readOperationNotes, readParameter } from "./annotations.ts";
import { type Code, joined, list, quote } from "./code.ts";

export function compileOperations(file: DslFile): Code[] {
  const operations = file.operations();
  refuseRepeats(file, operations);
  const fileName = baseName(file.path).replace(/\.rug$/, "");
  const hasMain = operations.some(({ name }) => name.text === fileName);
  return operations.flatMap((operation) => {
    const isHelper = hasMain && operation.name.text !== fileName;
    const { generator } = readOperationNotes(file, operation.annotations);
    if (generator === undefined || operation.kind === "generator") {
      return [compileOperation(file, operation, isHelper)];
    }
    const [shown, ...others] = generatorsFor(operation, generator === true ? operation.name.text : generator);
    const hidden = [...others, operation].map((other) => compileOperation(file, other, true));
    return [compileOperation(file, shown, false), ...hidden];
  });
}

/** The old `@generator "Name"` makes a generator that runs the editor, and answers to both names. */
function generatorsFor(editor: Operation, publicName: string): [Operation, ...Operation[]] {
  const named = (text: string): Operation => ({
    annotations: editor.annotations,
    kind: "generator",
    name: { ...editor.name, text },
    declarations: [],
    body: [{ kind: "run", name: editor.name, args: [] }],
  });
  return publicName === editor.name.text ? [named(publicName)] : [named(publicName), named(editor.name.text)];
}

function compileOperation(file: DslFile, operation: Operation, isHelper: boolean): Code {
  const { kind, name, declarations, success } = operation;
  const { description, tags } = readOperationNotes(file, operation.annotations);
  const parameters = declarations.filter((declaration) => declaration.kind === "param");
  refuseRepeats(file, parameters);
  const actions = new Actions(file, operation);
  const conditions = (wanted: Declaration["kind"], allowedOn: string[]): object[] =>
    declarations
      .filter((declaration) => declaration.kind === wanted)
      .map((condition) => {
        if (allowedOn.includes(kind))
          return { description: actions.refer(condition.name, ["predicate", "reviewer"]) };
        throw file.fault(`This ${kind} cannot have a ${wanted}. Remove it.`, condition.name.at);
      });
  const metadata = {
    ...{ kind, name: name.text, description, tags, isHelper, success },
    parameters: parameters.map((parameter) => readParameter(file, parameter)),
    lets: declarations.flatMap((declaration) => (declaration.kind === "let" ? declaration.name.text : [])),
    preconditions: conditions("precondition", ["editor", "reviewer"]),
    postconditions: conditions("postcondition", ["editor"]),
  };
  const body = list(actions.compile());
  const args = [quote({ ...metadata, references: actions.references }), actions.expressions.lets(), body];
  return [{ at: name.at }, "__dsl.defineRug(", joined(args, ",\n"), { at: name.at }, ")"];
}

function refuseRepeats(file: DslFile, declared: Pick<Operation, "name">[]): void {
  const seen = new Set<string>();
  for (const { name } of declared) {
    if (seen.has(name.text))
      throw file.fault(`${name.text} is declared twice. Rename or remove one.`, name.at);
    seen.add(name.text);
  }
}
