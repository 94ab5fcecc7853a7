import type { z } from "zod";
import { RugError } from "../../engine/errors.ts";
import type { CallSecrets } from "../secrets/call-secrets.ts";
import type { FunctionCall, FunctionResponse } from "./call.ts";
import type { FunctionOptions } from "./options.ts";

export interface FunctionContext {
  call: FunctionCall;
  secrets: CallSecrets;
  options: FunctionOptions;
}

export interface RugFunction {
  name: string;
  /** What an archive lists in its `extensions` to call it, as `group:artifact`. */
  extension?: string;
  /** Whether a second call with the same key does no more than the first. */
  isRepeatable(parameters: Record<string, string>): boolean;
  /** A `RugError` becomes a failure. The response is masked afterwards. */
  run(context: FunctionContext): Promise<FunctionResponse>;
}

/** Each schema's error text completes "it must be". No value is repeated, since it may be a secret. */
export function readParameters<Schema extends z.ZodType>(
  schema: Schema,
  parameters: Record<string, unknown>,
): z.output<Schema> {
  const { data, error } = schema.safeParse(parameters, { reportInput: true });
  if (!error) return data;
  const problems = error.issues.map(({ path, message, input }) => {
    const fault = input === undefined ? "is missing. It must be" : "must be";
    return `The parameter ${path.join(".")} ${fault} ${message}.`;
  });
  throw new RugError([...new Set(problems)].join(" "));
}
