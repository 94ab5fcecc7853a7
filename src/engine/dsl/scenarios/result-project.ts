import type { ProjectFile } from "../../project/project-file.ts";
import { containsText } from "../../types/file/text-search.ts";
import { member } from "../../types/members.ts";
import { ProjectNode } from "../../types/project/project-node.ts";

/** The project after the run, with the members that only a scenario has. */
export class ResultProject extends ProjectNode {
  @member("text", "text")
  anyFileContains(pathPart: string, text: string): boolean {
    const files = this.filesBelow().filter((file) => file.isRegular && file.path.includes(pathPart));
    this.projectFiles.preload(files);
    return files.some((file) => containsText(file, text));
  }

  @member("text")
  noFileContains(text: string): boolean {
    return !this.anyFileContains("", text);
  }

  @member()
  dumpAll(): boolean {
    this.println(listing(this.filesBelow()));
    return true;
  }

  @member("text")
  dump(path: string): boolean {
    const file = this.projectFiles.find(path);
    this.println(file?.isText ? `${path}:\n${file.text}` : `There is no text file ${path}.`);
    return true;
  }
}

export function listing(files: readonly ProjectFile[]): string {
  return files.map(({ path }) => path).join("\n") || "(no files)";
}
