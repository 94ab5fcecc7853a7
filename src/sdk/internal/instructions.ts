export type InstructionKind = "edit" | "generate" | "review" | "execute" | "command" | "respond";

/** A Rug of another archive. */
export interface RugCoordinate {
  readonly group: string;
  readonly artifact: string;
  readonly name: string;
}

export interface Instruction<Kind extends InstructionKind> {
  readonly kind: Kind;
  readonly name: string | RugCoordinate;
  /** Values that are not text are passed as JSON. */
  readonly parameters?: any;
}

export interface ProjectInstruction<Kind extends InstructionKind> extends Instruction<Kind> {
  /** A repository: `name`, under the same owner, or `owner/name`. */
  project: string;
}

export interface EditorTarget<Kind extends string = "github-pull-request" | "github-branch" | "direct"> {
  kind: Kind;
  /** The repository's default branch unless given. */
  baseBranch?: string;
}

/** Delivers an edit as a pull request, which is also what happens without a target. */
export class GitHubPullRequest implements EditorTarget<"github-pull-request"> {
  readonly kind = "github-pull-request";
  title?: string;
  body?: string;
  headBranch?: string;

  constructor(public baseBranch?: string) {}
}

/** Delivers an edit as a commit on `headBranch`, or on `baseBranch` if there is none. */
export class GitHubBranch implements EditorTarget<"github-branch"> {
  readonly kind = "github-branch";

  constructor(
    public baseBranch?: string,
    public headBranch?: string,
  ) {}
}

export interface Edit extends ProjectInstruction<"edit"> {
  target?: EditorTarget;
  commitMessage?: string;
}

/** Posts a reviewer's findings as a check run: on the default branch, unless one of these is given. */
export interface Review extends ProjectInstruction<"review"> {
  branch?: string;
  pullRequest?: number;
}

export type Generate = ProjectInstruction<"generate">;
export type Execute = Instruction<"execute">;
export type Command = Instruction<"command">;
export type Respond = Instruction<"respond">;

/** In an action, the project may be left to where it is clicked. */
export interface PresentableEdit extends Instruction<"edit"> {
  project?: string;
}

export interface PresentableGenerate extends Instruction<"generate"> {
  project?: string;
}

/** An action on a message: its instruction runs when someone picks it. */
export class Presentable<Kind extends InstructionKind = InstructionKind> {
  instruction!: Instruction<Kind> | PresentableEdit | PresentableGenerate;
  label?: string;
  id?: string;
}

/** An action that a button or menu in the message's Slack JSON refers to by `id`. */
export class Identifiable<Kind extends InstructionKind = InstructionKind> extends Presentable<Kind> {
  /** The parameter that receives a menu's choice. */
  parameterName?: string;
}
