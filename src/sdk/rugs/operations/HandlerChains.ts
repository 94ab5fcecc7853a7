import { declareResponseHandler, setScope } from "../../rug/operations/Decorators";
import {
  CommandPlan,
  type HandleCommand,
  type HandleResponse,
  type HandlerContext,
  type Instruction,
  type Response,
} from "../../rug/operations/Handlers";

/** An instruction, and the values that the next link of the chain receives. */
export class ChainedInstruction {
  constructor(
    public instruction: Instruction<any>,
    public params?: object,
  ) {}
}

export type ChainedResponseHandler = (response: Response<any>, params: any) => ChainedInstruction;

interface Branches {
  onSuccess?: HandlerChainDescriptor;
  onError?: HandlerChainDescriptor;
  /** For whichever outcome has no branch of its own. */
  onAny?: HandlerChainDescriptor;
}

export interface HandlerChainDescriptor extends Branches {
  handle: ChainedResponseHandler;
}

/** Builds a `HandlerChainDescriptor`. */
export class HandlerChain {
  readonly #branches = new Map<keyof Branches, HandlerChain>();

  constructor(private readonly handle: ChainedResponseHandler) {}

  onSuccess(next: HandlerChain): this {
    this.#branches.set("onSuccess", next);
    return this;
  }

  onError(next: HandlerChain): this {
    this.#branches.set("onError", next);
    return this;
  }

  onAny(next: HandlerChain): this {
    this.#branches.set("onAny", next);
    return this;
  }

  build(): HandlerChainDescriptor {
    const branches = [...this.#branches].map(([outcome, next]) => [outcome, next.build()]);
    return { handle: this.handle, ...Object.fromEntries(branches) };
  }
}

/** A command whose instructions each depend on the response to the one before. Export `buildHandlerChain()`. */
export abstract class ResponseChainingCommandHandler implements HandleCommand {
  // Not `#private`: a Rug runs on an object that inherits from the instance.
  private readonly root: Branches;
  private fallback?: HandlerChainDescriptor;

  constructor(
    onSuccess?: HandlerChainDescriptor,
    onError?: HandlerChainDescriptor,
    onAny?: HandlerChainDescriptor,
  ) {
    this.root = { onSuccess, onError, onAny };
  }

  /** The first instruction. */
  abstract init(context: HandlerContext): ChainedInstruction;

  /** Handles a failure wherever the chain has no branch for it. */
  withDefaultErrorHandler(handle: ChainedResponseHandler): this {
    this.fallback = { handle };
    return this;
  }

  handle(context: HandlerContext): CommandPlan {
    return this.planFor(this.init(context), this.root);
  }

  /** This command, and a response handler for each link. */
  buildHandlerChain(): (HandleCommand | HandleResponse<any>)[] {
    return [this, ...this.links().map((link) => this.responderFor(link))];
  }

  private responderFor(link: HandlerChainDescriptor): HandleResponse<any> {
    const chain = this;
    const responder = {
      handle(response: Response<any>): CommandPlan {
        return chain.planFor(link.handle.call(this, response, { ...this }), link);
      },
    };
    setScope(responder, "archive");
    return declareResponseHandler(responder, "A link of a chain", this.nameOf(link));
  }

  private planFor({ instruction, params }: ChainedInstruction, at: Branches): CommandPlan {
    const respond = (link?: HandlerChainDescriptor) =>
      link && { kind: "respond" as const, name: this.nameOf(link), parameters: params };
    const onError = at.onError ?? at.onAny ?? (at === this.fallback ? undefined : this.fallback);
    return new CommandPlan().add({
      instruction,
      onSuccess: respond(at.onSuccess ?? at.onAny),
      onError: respond(onError),
    });
  }

  /** A set, so that a chain may loop back or share a link. */
  private links(): HandlerChainDescriptor[] {
    const reached = new Set<Branches | undefined>([this.root, this.fallback]);
    for (const link of reached) reached.add(link?.onSuccess).add(link?.onError).add(link?.onAny);
    return [...reached].slice(1).filter(Boolean) as HandlerChainDescriptor[];
  }

  private nameOf(link: HandlerChainDescriptor): string {
    return `${(this as any).__name}-${this.links().indexOf(link) + 1}`;
  }
}
