export { ReviewComment, ReviewResult, Severity } from "../../internal/reviews";

/** Ready-made values for a parameter's `pattern`. */
export const Pattern = {
  any: "@any",
  artifact_id: "@artifact_id",
  group_id: "@group_id",
  java_class: "@java_class",
  java_identifier: "@java_identifier",
  java_package: "@java_package",
  port: "@port",
  project_name: "@project_name",
  ruby_class: "@ruby_class",
  ruby_identifier: "@ruby_identifier",
  semantic_version: "@semantic_version",
  url: "@url",
  uuid: "@uuid",
  version_range: "@version_range",
};

export interface BaseParameter {
  /** A `Pattern`, or a Java regular expression from `^` to `$`. */
  readonly pattern: string;
  /** True unless you say otherwise or give a default. */
  readonly required?: boolean;
  readonly description?: string;
  readonly displayName?: string;
  /** Tells someone whose value was refused what would be accepted. */
  readonly validInput?: string;
  /** False keeps it out of forms and prompts. */
  readonly displayable?: boolean;
  readonly minLength?: number;
  readonly maxLength?: number;
}

/** A parameter of an undecorated Rug. */
export interface Parameter extends BaseParameter {
  readonly name: string;
  readonly default?: string;
}

/** What an undecorated Rug says about itself. */
export interface RugOperation {
  readonly name: string;
  readonly description: string;
  readonly tags?: string[];
  readonly parameters?: Parameter[];
}

export enum Status {
  Success,
  NoChange,
  Error,
}

/** Early editors return one. `Status.Error` fails the run; whether anything changed is read from the files. */
export class Result {
  constructor(
    public status: Status,
    public message: string = "",
  ) {}
}
