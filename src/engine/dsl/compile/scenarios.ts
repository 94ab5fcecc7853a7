import type { DslFile } from "../dsl-file.ts";
import { checksOf, type ScenarioSyntax } from "../syntax.ts";
import { type Code, joined, list, scopeFunction } from "./code.ts";
import { Expressions } from "./expressions.ts";

/** Only a scenario's expressions need the sandbox. The test runner does the rest from its syntax. */
export function compileScenario(file: DslFile, scenario: ScenarioSyntax): Code {
  const expressions = new Expressions(file, scenario.declarations);
  const args = [
    expressions.lets(),
    list(scenario.runs.map((run) => scopeFunction(expressions.namedArguments(run)))),
    list(checksOf(scenario).map((check) => scopeFunction(expressions.value(check)))),
  ];
  return [{ at: scenario.at }, "__dsl.defineScenario(", joined(args, ",\n"), ")"];
}
