import type { SourceLocation } from "../../errors.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { member } from "../members.ts";
import { RugNode } from "../rug-node.ts";
import { fromOf, imageOf, setImage, splitImage } from "./image.ts";
import { type Instruction, readInstructions } from "./parse.ts";

/** A stage of a build. Its text is its `FROM`. */
export class StageNode extends RugNode {
  readonly tags = ["DockerStage"];

  constructor(
    readonly file: ProjectFile,
    readonly index: number,
    parent: RugNode,
  ) {
    super(parent);
  }

  @member()
  get image(): string {
    return imageOf(this.file.text, this.file.parsed(readInstructions), this.index);
  }

  @member()
  get imageName(): string {
    return splitImage(this.image).name;
  }

  @member()
  get tag(): string {
    return splitImage(this.image).tag;
  }

  @member()
  get digest(): string {
    return splitImage(this.image).digest;
  }

  @member()
  get alias(): string {
    return this.#from.words[2]?.text ?? "";
  }

  @member("text")
  setImage(image: string): void {
    setImage(this.file, this.index, image);
  }

  @member("text")
  setTag(tag: string): void {
    if (tag !== this.tag) this.setImage(tag === "" ? this.imageName : `${this.imageName}:${tag}`);
  }

  override nodeName(): string {
    return this.alias || "stage";
  }

  override value(): string {
    return this.file.text.slice(this.#from.start, this.#from.end);
  }

  override location(): SourceLocation {
    return this.file.locate(this.#from.start);
  }

  get #from(): Instruction {
    return fromOf(this.file.parsed(readInstructions), this.index);
  }
}
