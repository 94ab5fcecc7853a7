import { type GuestObject, member } from "../../types/members.ts";
import { HandlerWorld } from "./handler-world.ts";
import { step, type WellKnownStep } from "./world.ts";

export class CommandWorld extends HandlerWorld {
  get typeName(): string {
    return "CommandHandlerScenarioWorld";
  }

  override wellKnownSteps(): WellKnownStep[] {
    return [
      ...super.wellKnownSteps(),
      step("Given", /^(\S+) handler$/, (name) => void this.commandHandler(name)),
    ];
  }

  @member("text")
  commandHandler(name: string): GuestObject {
    return this.session.findRug(name, "command-handler").instance;
  }

  /** Mapped parameters are given with the others, by the name of their field. */
  @member("any", "data?")
  invokeHandler(handler: unknown, parameters?: Record<string, unknown>): void {
    this.run(this.rugFor(handler, "command-handler"), parameters, this.context());
  }
}
