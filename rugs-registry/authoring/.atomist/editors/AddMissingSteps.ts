import type { File } from "@atomist/rug/model/File";
import type { Project } from "@atomist/rug/model/Project";
import { Editor, Precondition, Tags } from "@atomist/rug/operations/Decorators";
import { definitionFor, definitionsIn, isDefined, type Step, stepsIn, tableCellsIn } from "../lib/steps";

function testFiles(project: Project, ending: RegExp): File[] {
  return project.files.filter(({ path }) => path.startsWith(".atomist/tests/") && ending.test(path));
}

@Editor("AddMissingSteps", "Writes a failing definition for each step of a feature that has none")
@Tags("rug", "authoring", "testing")
@Precondition(
  "a .feature file under .atomist/tests",
  (project) => testFiles(project, /\.feature$/).length > 0,
)
export class AddMissingSteps {
  edit(project: Project): void {
    const definitions = testFiles(project, /\.[jt]s$/).flatMap((file) => definitionsIn(file.content));
    for (const { path, content } of testFiles(project, /\.feature$/)) {
      const missing: Step[] = [];
      for (const step of stepsIn(content)) {
        if (isDefined(step, definitions, tableCellsIn(content))) continue;
        definitions.push(definitionFor(step));
        missing.push(step);
      }
      if (missing.length > 0) writeSteps(project, path.replace(/(Test)?\.feature$/, "Steps.ts"), missing);
    }
  }
}

function writeSteps(project: Project, path: string, steps: Step[]): void {
  const isHandler = path.includes("/tests/handlers/");
  const existing = project.findFile(path)?.content ?? "";
  const unimported = ["Given", "Then", "When"].filter(
    (keyword) =>
      steps.some((step) => step.keyword === keyword) &&
      !new RegExp(`import[^;]*\\b${keyword}\\b`).test(existing),
  );
  const module = `@atomist/rug/test/${isHandler ? "handler" : "project"}/Core`;
  const imports = unimported.length > 0 ? `import { ${unimported.join(", ")} } from "${module}";\n` : "";
  const code = steps.map((step) => {
    const { keyword, text, groups } = definitionFor(step);
    const values = Array.from({ length: groups }, (_, index) => `value${index + 1}: string`);
    const args = [...(isHandler ? [] : ["project"]), "world", ...values].join(", ");
    return `\n${keyword}(${JSON.stringify(text)}, (${args}) => {\n  throw new Error("This step is not written yet.");\n});\n`;
  });
  project.addFile(path, imports + existing.replace(/(?<=[^\n])$/, "\n") + code.join(""));
  project.describeChange(`Adds the missing steps to ${path}. They fail until you fill them in.`);
}

export const addMissingSteps = new AddMissingSteps();
