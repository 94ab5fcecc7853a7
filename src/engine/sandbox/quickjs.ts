import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import variantModule from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSSyncVariant,
} from "quickjs-emscripten-core";
import { packagePath } from "../../package-root.ts";
import { RugError } from "../errors.ts";
import { MEGABYTE } from "../limits.ts";
import type { Budget } from "./budget.ts";

const PAGE_BYTES = 64 * 1024;
const INITIAL_PAGES = 256;
const MOST_PAGES = 32_768;
const GUEST_STACK_BYTES = MEGABYTE;

// The package's typings describe its CommonJS build, whose default export sits one level deeper.
const variant = variantModule as unknown as QuickJSSyncVariant;
const wasmPath = createRequire(import.meta.url).resolve("@jitl/quickjs-wasmfile-release-sync/wasm");
const wasmModule = new WebAssembly.Module(readFileSync(wasmPath));
const guestRuntime = readFileSync(packagePath("dist/guest.js"), "utf8");

/** An exception that got past the guest's own runtime, or that came before it could catch one. */
export class UncaughtGuestError extends RugError {
  constructor(
    reason: string,
    readonly guestStack: string,
  ) {
    super(reason);
  }
}

/**
 * One QuickJS instance in WebAssembly memory of its own, which exchanges text with the host and nothing else.
 * It needs no disposal: the whole instance is garbage once dropped.
 */
export class QuickJs {
  readonly #context: QuickJSContext;
  readonly #answer: QuickJSHandle;

  static async start(budget: Budget, answerGuest: (request: string) => string): Promise<QuickJs> {
    // QuickJS's own memory limit does not hold in WebAssembly; a maximum on the memory does.
    const pages = Math.ceil((budget.limits.runMegabytes * MEGABYTE) / PAGE_BYTES);
    const maximum = Math.min(MOST_PAGES, Math.max(INITIAL_PAGES, pages));
    const wasmMemory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum });
    const grow = wasmMemory.grow.bind(wasmMemory);
    wasmMemory.grow = (delta: number): number => {
      budget.guestMemoryRefused = wasmMemory.buffer.byteLength / PAGE_BYTES + delta > maximum;
      return grow(delta);
    };
    const module = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmModule, wasmMemory }));
    const runtime = module.newRuntime({
      maxStackSizeBytes: GUEST_STACK_BYTES,
      interruptHandler: () => budget.exceeded() !== undefined,
    });
    return new QuickJs(runtime.newContext(), answerGuest);
  }

  private constructor(context: QuickJSContext, answerGuest: (request: string) => string) {
    this.#context = context;
    const host = context.newFunction("host", (request) =>
      context.newString(answerGuest(context.getString(request))),
    );
    context.setProp(context.global, "__host", host);
    this.evaluate(guestRuntime, "runtime");
    this.#answer = context.getProp(context.global, "__guest");
  }

  evaluate(code: string, fileName: string): void {
    this.#unwrap(this.#context.evalCode(code, fileName, { type: "global" })).dispose();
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
