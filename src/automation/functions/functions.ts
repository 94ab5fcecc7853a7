import { fullName } from "../../delivery/github/repository.ts";
import { type Archive, archiveName } from "../../engine/archive/archive.ts";
import { messageOf, RugError } from "../../engine/errors.ts";
import type { Instruction } from "../../engine/handlers/plan/plan.ts";
import { didYouMean } from "../../engine/nearest.ts";
import { CallSecrets, SignInError } from "../secrets/call-secrets.ts";
import type { FunctionCall, FunctionResponse, FunctionResult } from "./call.ts";
import { BUILT_IN_FUNCTIONS } from "./index.ts";
import { loadOperatorFunctions } from "./operator.ts";
import type { FunctionOptions } from "./options.ts";
import type { RugFunction } from "./rug-function.ts";

/** Carries out `execute` instructions. */
export class Functions {
  private constructor(
    private readonly known: readonly RugFunction[],
    private readonly options: FunctionOptions,
  ) {}

  static async open(options: FunctionOptions): Promise<Functions> {
    const { module } = options.settings;
    const added = module ? await loadOperatorFunctions(module, BUILT_IN_FUNCTIONS) : [];
    return new Functions([...BUILT_IN_FUNCTIONS, ...added], options);
  }

  /** When this is false, a step that was begun before a crash must be failed, and not begun again. */
  isRepeatable({ name, parameters }: Instruction): boolean {
    return this.known.find((known) => known.name === name)?.isRepeatable(parameters) ?? true;
  }

  /** Rejects only for a fault that may pass, such as GitHub being down, and only if the call is repeatable. */
  async execute(call: FunctionCall): Promise<FunctionResult> {
    const { instruction, archive, isOwn, home } = call;
    const secrets = new CallSecrets(call, this.options);
    let response: FunctionResponse;
    try {
      response = await this.#enabled(instruction.name, archive).run({ call, secrets, options: this.options });
    } catch (error) {
      if (error instanceof SignInError) {
        const handler = isOwn ? "A handler" : `A handler of ${archiveName(archive.manifest)}`;
        const purpose = `${handler} in ${fullName(home.repository)} will call ${instruction.name} as you.`;
        return { status: "needs-sign-in", purpose };
      }
      if (!(error instanceof RugError) && this.isRepeatable(instruction)) throw error;
      response = { status: "failure", msg: `${instruction.name} failed. ${messageOf(error)}` };
    }
    const { msg, body } = response;
    return { ...response, msg: msg && secrets.mask.hide(msg), body: body && secrets.mask.hide(body) };
  }

  #enabled(name: string, archive: Archive): RugFunction {
    const found = this.known.find((known) => known.name === name);
    if (!found) {
      const names = this.known.map((known) => known.name);
      const advice = didYouMean(name, names) || " Its operator can add one through RUG_FUNCTIONS.";
      throw new RugError(`This server has no such function.${advice}`);
    }
    if (!found.extension || extensionsOf(archive).includes(found.extension)) return found;
    throw new RugError(
      `The archive does not enable it. Add "${found.extension}": "*" to atomist.extensions in .atomist/package.json.`,
    );
  }
}

function extensionsOf({ manifest, dependencies }: Archive): string[] {
  return [...manifest.extensions.map(archiveName), ...dependencies.flatMap(extensionsOf)];
}
