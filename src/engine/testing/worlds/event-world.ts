import { matchEvent } from "../../handlers/event-expression.ts";
import type { LoadedRug } from "../../operations/loaded-archive.ts";
import { toRugValue } from "../../query/guest-node.ts";
import { parsePath } from "../../query/parse.ts";
import { type GuestObject, member } from "../../types/members.ts";
import { asNode, HandlerWorld } from "./handler-world.ts";
import { check, step, type WellKnownStep } from "./world.ts";

export class EventWorld extends HandlerWorld {
  readonly #registered = new Map<LoadedRug, Record<string, unknown> | undefined>();
  #unmatched: LoadedRug[] = [];

  get typeName(): string {
    return "EventHandlerScenarioWorld";
  }

  override wellKnownSteps(): WellKnownStep[] {
    return [
      ...super.wellKnownSteps(),
      step("Given", /^(\S+) handler$/, (name) => void this.registerHandler(name)),
    ];
  }

  override hint(): string | undefined {
    const missed = this.#unmatched.map(
      ({ name, handler }) => `${name} did not fire: the event does not match ${handler?.expression}`,
    );
    return super.hint() ?? (missed.join("\n") || undefined);
  }

  @member("text", "data?")
  registerHandler(name: string, parameters?: Record<string, unknown>): GuestObject {
    const rug = this.session.findRug(name, "event-handler");
    this.#registered.set(rug, parameters);
    return rug.instance;
  }

  @member("any")
  sendEvent(root: unknown): void {
    check(this.#registered.size > 0, 'No handler is registered. Call world.registerHandler("Name") first.');
    this.#unmatched = [];
    for (const [rug, parameters] of this.#registered) {
      const context = this.context();
      const path = parsePath(rug.handler?.expression as string);
      const matches = matchEvent(asNode(root), path, context.pathExpressionEngine.customTypes).map(
        toRugValue,
      );
      if (matches.length > 0) this.run(rug, parameters, { ...context, root, matches });
      else this.#unmatched.push(rug);
    }
  }
}
