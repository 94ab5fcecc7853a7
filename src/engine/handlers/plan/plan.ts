// The one form that every handler's plan takes. It is JSON, and may be stored.

/** Send the messages, then run the steps in order. A step that fails does not stop the rest. */
export interface Plan {
  /** Lifecycle messages come first. */
  messages: Message[];
  steps: PlanStep[];
}

export interface PlanStep {
  instruction: Instruction;
  /** A lone message or `respond` is a plan here too. Its `respond` steps get this step's response. */
  onSuccess?: Plan;
  onError?: Plan;
}

export const INSTRUCTION_KINDS = ["edit", "generate", "review", "execute", "command", "respond"] as const;

export interface Instruction {
  kind: (typeof INSTRUCTION_KINDS)[number];
  /** A function, or a Rug as `Name` or `group:artifact:Name`. */
  name: string;
  /** Values that were not text are JSON. */
  parameters: Record<string, string>;
  /** For `edit`, `generate` and `review`: `name` or `owner/name`. Only an action may lack it. */
  project?: string;
  /** For `edit`. Without one, a pull request against the default branch. */
  target?: EditTarget;
  commitMessage?: string;
  /** For `review`, at most one of the two. Without either, the default branch. */
  branch?: string;
  pullRequest?: number;
  /** For `execute`: the only places where a secret may be filled in. Use `fillSecrets`. */
  secrets?: SecretReference[];
}

export interface EditTarget {
  kind: "pull-request" | "branch";
  baseBranch?: string;
  headBranch?: string;
  title?: string;
  body?: string;
}

/** A `#{path}` that the author wrote and declared, at an offset in a parameter's text. */
export interface SecretReference {
  path: string;
  parameter: string;
  offset: number;
  /** The parameter is JSON that we wrote, so the value must be escaped. */
  isInJson: boolean;
}

export interface Message {
  /** A `response` goes to whoever asked, and also to its addresses. */
  kind: "response" | "directed" | "lifecycle";
  /** Empty in a lifecycle message, which is rendered from its `node`. */
  text: string;
  /** With `slack`, the text is a JSON object in Slack's message format. */
  contentType: "text" | "slack";
  /** Without `@` and `#`. */
  users: string[];
  channels: string[];
  actions: Action[];
  /** Replaces the earlier message with this id. */
  id?: string;
  /** Of an updatable message, in milliseconds. */
  timestamp?: number;
  ttl?: number;
  /** Post nothing when there is no message to update. */
  updateOnly?: boolean;
  node?: NodeSnapshot;
}

export interface Action {
  label: string;
  /** How a button or menu in the Slack JSON refers to it. */
  id?: string;
  /** The parameter that receives a menu's choice. */
  parameterName?: string;
  instruction: Instruction;
}

/** A Cortex node's fields under their own names. A handler can forge one, so it proves nothing. */
export interface NodeSnapshot {
  type: string;
  url?: string;
  [field: string]: string | number | boolean | NodeSnapshot | NodeSnapshot[] | undefined;
}

/** Every instruction at any depth, those of actions included. */
export function instructionsIn({ messages, steps }: Plan): Instruction[] {
  return [
    ...messages.flatMap(({ actions }) => actions.map(({ instruction }) => instruction)),
    ...steps.flatMap(({ instruction, onSuccess, onError }) => [
      instruction,
      ...[onSuccess, onError].flatMap((plan) => (plan ? instructionsIn(plan) : [])),
    ]),
  ];
}
