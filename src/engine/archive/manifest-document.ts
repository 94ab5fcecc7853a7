import { locate, messageOf, RugError } from "../errors.ts";
import { lazyModule } from "../lazy-module.ts";
import { refuseDeepYaml } from "../types/yaml/tokens.ts";

const yaml = lazyModule<typeof import("yaml")>("yaml");
const jsonc = lazyModule<typeof import("jsonc-parser")>("jsonc-parser");

export type KeyPath = readonly (string | number)[];

/** A manifest file's data, whose faults can be pointed to by line. */
export class ManifestDocument {
  readonly #data: unknown;

  constructor(
    readonly path: string,
    private readonly text: string,
  ) {
    try {
      this.#data = path.endsWith(".json") ? this.#parseJson() : this.#parseYaml();
    } catch (error) {
      // The libraries throw on endless nesting, and on aliases that multiply.
      throw error instanceof RugError
        ? error
        : this.#faultAt(0, `This cannot be read: ${messageOf(error)}. Simplify it.`);
    }
    this.map([]);
  }

  value(keys: KeyPath): unknown {
    const value = keys.reduce<unknown>((parent, key) => Object(parent)[key], this.#data);
    return value === null || value === "" ? undefined : value;
  }

  optionalText(keys: KeyPath): string | undefined {
    const value = this.value(keys);
    if (value === undefined || typeof value === "string") return value;
    throw this.fault(keys, `${keys.join(".")} must be text.`);
  }

  requiredText(keys: KeyPath, example: string): string {
    const value = this.optionalText(keys);
    if (value !== undefined) return value;
    throw this.fault(keys, `${keys.join(".")} is missing. Add it, such as "${example}".`);
  }

  texts(keys: KeyPath): string[] {
    const value = this.value(keys) ?? [];
    if (!Array.isArray(value)) throw this.fault(keys, `${keys.join(".")} must be a list.`);
    return value.map((_, index) => this.requiredText([...keys, index], "name"));
  }

  /** The keys of a map. */
  map(keys: KeyPath): string[] {
    const value = this.value(keys) ?? {};
    if (typeof value === "object" && !Array.isArray(value)) return Object.keys(value);
    throw this.fault(keys, `${keys.join(".") || "The file"} must be a map of names to values.`);
  }

  fault(keys: KeyPath, reason: string): RugError {
    return this.#faultAt(this.#offsetOf(keys), reason);
  }

  #offsetOf(keys: KeyPath): number {
    if (this.path.endsWith(".json")) {
      const tree = jsonc().parseTree(this.text);
      return (tree && jsonc().findNodeAtLocation(tree, [...keys])?.offset) ?? 0;
    }
    const node = yaml().parseDocument(this.text).getIn(keys, true);
    return yaml().isNode(node) ? (node.range?.[0] ?? 0) : 0;
  }

  #parseJson(): unknown {
    try {
      return JSON.parse(this.text);
    } catch {
      // The slower parser forgives comments and trailing commas, and knows where a real fault is.
      const errors: import("jsonc-parser").ParseError[] = [];
      const data: unknown = jsonc().parse(this.text, errors, { allowTrailingComma: true });
      const [first] = errors;
      if (!first) return data;
      throw this.#faultAt(
        first.offset,
        `This is not valid JSON (${jsonc().printParseErrorCode(first.error)}).`,
      );
    }
  }

  #parseYaml(): unknown {
    refuseDeepYaml(this.text, this.path);
    // Every value is text, so that `version: 1.10` does not become 1.1.
    const document = yaml().parseDocument(this.text, { schema: "failsafe", prettyErrors: false });
    const [first] = document.errors;
    if (first) throw this.#faultAt(first.pos[0], `This is not valid YAML: ${first.message}.`);
    return document.toJS();
  }

  #faultAt(offset: number, reason: string): RugError {
    return new RugError(reason, locate(this.path, this.text, offset));
  }
}
