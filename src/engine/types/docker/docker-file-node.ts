import { FileBackedNode } from "../file-backed-node.ts";
import { member } from "../members.ts";
import type { RugNode } from "../rug-node.ts";
import { addInstruction, addOrUpdateInstruction, addOrUpdateLabels, findAll } from "./instructions.ts";
import { checkDockerfile, readInstructions } from "./parse.ts";
import { StageNode } from "./stage-node.ts";

export class DockerFileNode extends FileBackedNode {
  readonly tags = ["DockerFile"];

  @member()
  stages(): StageNode[] {
    const froms = this.file.parsed(readInstructions).filter(({ keyword }) => keyword === "FROM");
    return froms.map((_, index) => new StageNode(this.file, index, this));
  }

  /** A range gives each of its ports; a variable gives none. */
  @member()
  getExposedPorts(): number[] {
    const words = findAll(this.file, "EXPOSE").flatMap((instruction) => instruction.words);
    return [...new Set(words.flatMap(({ text }) => portsIn(text)))];
  }

  @member("text")
  addAdd(contents: string): void {
    addInstruction(this.file, "ADD", contents);
  }

  @member("text")
  addCopy(contents: string): void {
    addInstruction(this.file, "COPY", contents);
  }

  @member("text")
  addEnv(contents: string): void {
    addInstruction(this.file, "ENV", contents);
  }

  @member("text")
  addExpose(contents: string): void {
    addInstruction(this.file, "EXPOSE", contents);
  }

  @member("text")
  addLabel(contents: string): void {
    addInstruction(this.file, "LABEL", contents);
  }

  @member("text")
  addRun(contents: string): void {
    addInstruction(this.file, "RUN", contents);
  }

  @member("text")
  addVolume(contents: string): void {
    addInstruction(this.file, "VOLUME", contents);
  }

  @member("text", "text?")
  addMaintainer(name: string, email?: string): void {
    addInstruction(this.file, "MAINTAINER", maintainer(name, email));
  }

  @member("text")
  addOrUpdateCmd(contents: string): void {
    addOrUpdateInstruction(this.file, "CMD", contents);
  }

  @member("text")
  addOrUpdateEntryPoint(contents: string): void {
    addOrUpdateInstruction(this.file, "ENTRYPOINT", contents);
  }

  @member("text")
  addOrUpdateExpose(contents: string): void {
    addOrUpdateInstruction(this.file, "EXPOSE", contents);
  }

  @member("text")
  addOrUpdateHealthcheck(contents: string): void {
    addOrUpdateInstruction(this.file, "HEALTHCHECK", contents);
  }

  @member("text")
  addOrUpdateWorkdir(contents: string): void {
    addOrUpdateInstruction(this.file, "WORKDIR", contents);
  }

  /** An image alone leaves the stage its name, which other instructions may use. */
  @member("text")
  addOrUpdateFrom(contents: string): void {
    const stage = this.stages().at(-1);
    if (stage && /^\S+$/.test(contents.trim())) stage.setImage(contents.trim());
    else addOrUpdateInstruction(this.file, "FROM", contents);
  }

  @member("text")
  addOrUpdateLabel(contents: string): void {
    addOrUpdateLabels(this.file, contents);
  }

  @member("text", "text?")
  addOrUpdateMaintainer(name: string, email?: string): void {
    addOrUpdateInstruction(this.file, "MAINTAINER", maintainer(name, email));
  }

  override children(): RugNode[] {
    return this.stages();
  }

  protected override assertWellFormed(): void {
    this.file.parsed(checkDockerfile);
  }
}

function maintainer(name: string, email: string | undefined): string {
  return email ? `${name} <${email.replace(/^<(.*)>$/, "$1")}>` : name;
}

function portsIn(word: string): number[] {
  const [, first, last = first] = /^"?(\d{1,5})(?:-(\d{1,5}))?(?:\/\w+)?"?$/.exec(word) ?? [];
  if (first === undefined) return [];
  return Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index);
}
