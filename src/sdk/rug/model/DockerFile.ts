import type { TreeNode } from "../tree/PathExpression";
import type { FileArtifactBacked } from "./FileArtifactBacked";

/** One `FROM` and the instructions under it. What it tells has the defaults of `ARG`s filled in. */
export interface DockerStage extends TreeNode {
  /** In full, such as `node:20-alpine`. */
  readonly image: string;
  /** Such as `node` or `ghcr.io/acme/base`. */
  readonly imageName: string;
  /** Empty if it has none, as are `digest` and `alias`. */
  readonly tag: string;
  readonly digest: string;
  /** The name after `AS`. */
  readonly alias: string;
  /** Keeps `--platform` and `AS`. Where the part that changes comes from an `ARG`, that default is edited. */
  setImage(image: string): void;
  /** As `setImage`. A digest is dropped when the tag changes, because it would pin the old image. */
  setTag(tag: string): void;
}

/**
 * A `Dockerfile`, `Dockerfile.*` or `*.dockerfile`. Instructions are added to, and updated in, the last stage.
 * Each takes the text that follows its keyword. Adding an instruction that is there already does nothing.
 */
export interface DockerFile extends FileArtifactBacked {
  stages(): DockerStage[];
  getExposedPorts(): number[];
  addAdd(contents: string): void;
  addCopy(contents: string): void;
  addEnv(contents: string): void;
  addExpose(contents: string): void;
  addLabel(contents: string): void;
  addMaintainer(name: string, email: string): void;
  addRun(contents: string): void;
  addVolume(contents: string): void;
  addOrUpdateCmd(contents: string): void;
  addOrUpdateEntryPoint(contents: string): void;
  addOrUpdateExpose(contents: string): void;
  addOrUpdateFrom(contents: string): void;
  addOrUpdateHealthcheck(contents: string): void;
  /** Updates the labels that have these keys, and adds the others. */
  addOrUpdateLabel(contents: string): void;
  addOrUpdateMaintainer(name: string, email: string): void;
  addOrUpdateWorkdir(contents: string): void;
}
