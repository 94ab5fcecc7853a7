import { LimitError } from "../../errors.ts";
import { type Limits, settingFor } from "../../limits.ts";
import type { LoadedRug } from "../../operations/loaded-archive.ts";
import type { Session } from "../../operations/session.ts";
import { Part, type Reading } from "./part.ts";
import { INSTRUCTION_KINDS, type Message, type Plan, type PlanStep } from "./plan.ts";
import { readInstruction } from "./read-instruction.ts";
import { isMessage, readMessage } from "./read-message.ts";
import type { SecretMark } from "./secrets.ts";

/** Checks what a handler returned, in any of the forms that the API has had, and gives it the one form. */
export function readPlan(
  returned: unknown,
  { sandbox, parent: { limits } }: Session,
  rug: LoadedRug,
  secrets: { mark: SecretMark; inherited?: readonly string[] },
): Plan {
  const counts = { instructions: 0, messages: 0 };
  const reading: Reading = {
    mark: secrets.mark,
    declaredSecrets: [...(rug.handler?.secrets ?? []), ...(secrets.inherited ?? [])].map((path) =>
      secrets.mark.erase(path),
    ),
    locate: (stack) => (stack ? sandbox.locate(stack) : undefined) ?? rug.declaredAt(),
    count(what) {
      counts[what] += 1;
      if (counts[what] <= limits.planInstructions) return;
      throw new LimitError(
        `The plan has more than ${limits.planInstructions} ${what}. Plan less at once, or raise ${settingFor("planInstructions")}.`,
        rug.declaredAt(),
      );
    },
  };
  const part = new Part(returned, reading);
  if (part.get("then").isSet) part.refuse("is a promise, but handlers run synchronously. Remove the async.");
  if (!part.isSet) part.refuse("is missing: handle returned nothing. To do nothing, return an empty plan.");
  // Through JSON, so that a plan is the same before and after it is stored.
  return JSON.parse(JSON.stringify(planAt(part, 1, limits)));
}

function planAt(part: Part, depth: number, limits: Limits): Plan {
  const items = isStep(part) || isMessage(part) ? [part] : itemsOf(part);
  const messages: Message[] = [];
  const steps: PlanStep[] = [];
  for (const item of items) {
    if (isStep(item)) steps.push(stepAt(item, depth, limits));
    else messages.push(readMessage(item));
  }
  const rank = ({ kind }: Message): number => (kind === "lifecycle" ? 0 : 1);
  return { messages: messages.sort((a, b) => rank(a) - rank(b)), steps };
}

function itemsOf(plan: Part): Part[] {
  const lists = [plan.get("messages"), plan.get("instructions")];
  if (!lists.some(({ isSet }) => isSet)) plan.expected("a plan, a message or an instruction");
  return lists.flatMap((list) => list.items());
}

function isBareInstruction(part: Part): boolean {
  const { value } = part.get("kind");
  return INSTRUCTION_KINDS.some((kind) => kind === value);
}

function isStep(part: Part): boolean {
  return part.get("instruction").isSet || isBareInstruction(part);
}

function stepAt(part: Part, depth: number, limits: Limits): PlanStep {
  if (depth > limits.planDepth) {
    throw new LimitError(
      `The plan nests more than ${limits.planDepth} deep. Flatten it, or raise ${settingFor("planDepth")}.`,
      part.reading.locate(undefined),
    );
  }
  const callback = (key: string): Plan | undefined => {
    const next = part.get(key);
    return next.isSet ? planAt(next, depth + 1, limits) : undefined;
  };
  return {
    instruction: readInstruction(part.get("instruction").optional ?? part),
    onSuccess: callback("onSuccess"),
    onError: callback("onError"),
  };
}
