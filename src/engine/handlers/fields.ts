// The values that a handler finds on `this`.
import { RugError } from "../errors.ts";
import type { LoadedRug } from "../operations/loaded-archive.ts";
import { matchTypedNames, validateParameters } from "../operations/validate-parameters.ts";

export interface Given {
  parameters: Record<string, unknown>;
  mapped: Record<string, string>;
  isFromPlan: boolean;
}

export function fieldsFor(rug: LoadedRug, { parameters, mapped, isFromPlan }: Given): Record<string, string> {
  const declared = isFromPlan
    ? plannedValues(rug, parameters)
    : typedValues(rug, parameters as Record<string, string>);
  const filled = (rug.handler?.mappedParameters ?? []).map(({ name, source }) => {
    const value =
      (isFromPlan ? own(parameters, name) : undefined) ?? own(mapped, source) ?? rug.instance.get(name);
    if (value !== undefined && value !== null) return [name, String(value)];
    throw new RugError(
      `The mapped parameter ${name} of ${rug.name} has no value: nothing here supplies ${source}.`,
      rug.declaredAt(),
    );
  });
  return { ...declared, ...Object.fromEntries(filled) };
}

function plannedValues(rug: LoadedRug, parameters: Record<string, unknown>): Record<string, string> {
  const takesAll = rug.kind === "response-handler" && rug.parameters.length === 0;
  return takesAll ? (parameters as Record<string, string>) : validateParameters(rug, parameters);
}

function typedValues(rug: LoadedRug, parameters: Record<string, string>): Record<string, string> {
  const { given, unknown } = matchTypedNames(rug.parameters, parameters);
  return validateParameters(rug, given, unknown);
}

function own(values: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(values, key) ? values[key] : undefined;
}
