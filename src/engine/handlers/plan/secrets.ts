// A secret is filled in only where the author's own code asks for it. The bundler cuts each literal that
// names one (`mark-secrets.ts`), and the sandbox joins the pieces with a mark drawn for this run alone.
// No parameter, title, file or response can hold that mark, however the handler slices or joins them.
import { randomInt } from "node:crypto";
import { RugError } from "../../errors.ts";
import { didYouMean } from "../../nearest.ts";
import type { Instruction, SecretReference } from "./plan.ts";

const MARK_LENGTH = 40;

export class SecretMark {
  /** Digits survive JSON, URL encoding and a change of case. One leading 9 keeps a mark from overlapping itself. */
  readonly text = `9${Array.from({ length: MARK_LENGTH }, () => randomInt(9)).join("")}`;

  /** The text as the author wrote it. */
  erase(text: string): string {
    return text.replaceAll(this.text, "");
  }

  /** Offsets count in the erased text. */
  find(text: string, declared: readonly string[]): Pick<SecretReference, "path" | "offset">[] {
    const [before = "", ...uses] = text.split(`#{${this.text}${this.text}`);
    let offset = this.erase(before).length;
    return uses.map((use) => {
      const [path = "", rest] = use.split(this.text);
      if (!rest?.startsWith("}")) {
        throw new RugError(
          `builds the path of a secret from pieces (${path}…). Write the whole path in one string.`,
        );
      }
      if (!declared.includes(path)) {
        throw new RugError(
          `uses #{${path}}, which is not in the handler's @Secrets. Add it.${didYouMean(path, declared)}`,
        );
      }
      const found = { path, offset };
      offset += this.erase(`#{${use}`).length;
      return found;
    });
  }
}

/** An instruction's parameters with its secrets in place. Any other `#{…}` stays text. */
export function fillSecrets(
  { parameters, secrets = [] }: Instruction,
  secretAt: (path: string) => string,
): Record<string, string> {
  const filled = { ...parameters };
  for (const { path, parameter, offset, isInJson } of secrets.toSorted((a, b) => b.offset - a.offset)) {
    const text = filled[parameter] as string;
    const value = isInJson ? JSON.stringify(secretAt(path)).slice(1, -1) : secretAt(path);
    filled[parameter] = text.slice(0, offset) + value + text.slice(offset + `#{${path}}`.length);
  }
  return filled;
}
