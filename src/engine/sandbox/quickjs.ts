import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import variantModule from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSSyncVariant,
  type QuickJSWASMModule,
} from "quickjs-emscripten-core";
import { packagePath } from "../../package-root.ts";
import { RugError } from "../errors.ts";
import { type Limits, MEGABYTE } from "../limits.ts";
import type { Budget } from "./budget.ts";

const PAGE_BYTES = 64 * 1024;
const INITIAL_PAGES = 256;
const MOST_PAGES = 32_768;
const GUEST_STACK_BYTES = MEGABYTE;

// The package's typings describe its CommonJS build, whose default export sits one level deeper.
const variant = variantModule as unknown as QuickJSSyncVariant;
const wasmPath = createRequire(import.meta.url).resolve("@jitl/quickjs-wasmfile-release-sync/wasm");
const guestRuntime = readFileSync(packagePath("dist/guest.js"), "utf8");
let compiled: Promise<WebAssembly.Module> | undefined;

export function prepareQuickJs(): Promise<WebAssembly.Module> {
  compiled ??= WebAssembly.compile(readFileSync(wasmPath));
  return compiled;
}

/** An exception that got past the guest's own runtime, or that came before it could catch one. */
export class UncaughtGuestError extends RugError {
  constructor(
    reason: string,
    readonly guestStack: string,
  ) {
    super(reason);
  }
}

/** Whom an instance runs for. */
export interface Owner {
  budget: Budget;
  answer(request: string): string;
}

/**
 * One QuickJS instance in WebAssembly memory of its own, which exchanges text with the host and nothing else.
 * It needs no disposal: the whole instance is garbage once dropped.
 */
export class QuickJs {
  /** Until it has one, only our own runtime has run in it. */
  owner?: Owner;
  readonly #context: QuickJSContext;
  readonly #answer: QuickJSHandle;
  readonly #compiled = new Map<string, { code: string; script: QuickJSHandle }>();

  static async start({ runMegabytes }: Limits): Promise<QuickJs> {
    // QuickJS's own memory limit does not hold in WebAssembly; a maximum on the memory does.
    const pages = Math.ceil((runMegabytes * MEGABYTE) / PAGE_BYTES);
    const maximum = Math.min(MOST_PAGES, Math.max(INITIAL_PAGES, pages));
    const wasmMemory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum });
    const wasmModule = await prepareQuickJs();
    const module = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmModule, wasmMemory }));
    const quickJs = new QuickJs(module);
    const grow = wasmMemory.grow.bind(wasmMemory);
    wasmMemory.grow = (delta: number): number => {
      const isRefused = wasmMemory.buffer.byteLength / PAGE_BYTES + delta > maximum;
      if (quickJs.owner) quickJs.owner.budget.guestMemoryRefused = isRefused;
      return grow(delta);
    };
    return quickJs;
  }

  private constructor(module: QuickJSWASMModule) {
    const runtime = module.newRuntime({
      maxStackSizeBytes: GUEST_STACK_BYTES,
      interruptHandler: () => this.owner?.budget.exceeded() !== undefined,
    });
    const context = runtime.newContext();
    this.#context = context;
    const host = context.newFunction("host", (request) =>
      context.newString(this.owner?.answer(context.getString(request)) ?? ""),
    );
    context.setProp(context.global, "__host", host);
    this.evaluate(guestRuntime, "runtime");
    this.#answer = context.getProp(context.global, "__guest");
  }

  /** Runs none of the code. This is the slow half of `evaluate`, which can so be done ahead of time. */
  compile(code: string, fileName: string): QuickJSHandle {
    const known = this.#compiled.get(fileName);
    if (known?.code === code) return known.script;
    const script = this.#unwrap(this.#context.evalCode(`(() => {${code}\n})`, fileName, { type: "global" }));
    this.#compiled.set(fileName, { code, script });
    return script;
  }

  evaluate(code: string, fileName: string): void {
    this.#unwrap(this.#context.callFunction(this.compile(code, fileName), this.#context.undefined)).dispose();
  }

  ask(request: string): string {
    const context = this.#context;
    const result = context
      .newString(request)
      .consume((text) => context.callFunction(this.#answer, context.undefined, text));
    return this.#unwrap(result).consume((reply) => context.getString(reply));
  }

  #unwrap(result: { value?: QuickJSHandle; error?: QuickJSHandle }): QuickJSHandle {
    if (!result.error) return result.value as QuickJSHandle;
    const error: unknown = result.error.consume((handle) => this.#context.dump(handle));
    const { message, stack } = Object(error) as Partial<Error>;
    throw new UncaughtGuestError(String(message ?? error), String(stack ?? ""));
  }
}
