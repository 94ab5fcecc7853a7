import { didYouMean } from "../../nearest.ts";
import type { ProjectWorld } from "./project-world.ts";
import { check, step, type WellKnownStep } from "./world.ts";

const LONGEST_EXCERPT = 1500;

export function projectSteps(world: ProjectWorld): WellKnownStep[] {
  return [
    step("Given", /^an empty project$/, () => world.project.deleteDirectory("")),
    step("Given", /^the archive root$/, () => world.project.copyEditorBackingFilesPreservingPath("")),
    step("Given", /^archive non Atomist content$/, () => world.project.copyEditorBackingProject()),
    step("Given", /^github ([^/\s]+)\/([^/\s]+)(?:\/(\S+))?$/, (owner, name, branch) =>
      world.setProject(world.cloneRepo({ owner, name, branch })),
    ),
    step("Then", /^changes were made$/, () =>
      check(world.modificationsMade(), "No editor changed anything."),
    ),
    step("Then", /^no changes were made$/, () =>
      check(!world.modificationsMade(), "An editor changed the project."),
    ),
    step("Then", /^parameters were valid$/, () => check(!world.invalidParameters(), "They were refused.")),
    step("Then", /^parameters were invalid$/, () =>
      check(!!world.invalidParameters(), "They were accepted."),
    ),
    step("Then", /^file at (\S+) should exist$/, (path) => checkExists(world, path)),
    step("Then", /^file at (\S+) should contain (.+)$/, (path, text) => checkContains(world, path, text)),
    step("Then", /^it should fail$/, () => check(world.failed(), "No Rug failed.")),
    step("Then", /^the scenario aborted$/, () => check(world.aborted(), "No step threw or aborted.")),
    step("Then", /^it was not applicable$/, () => check(world.notApplicable() !== null, "No Rug declined.")),
    step("Then", /^the reason contains (.+)$/, (text) => {
      const reason = world.notApplicable() ?? world.failure ?? world.invalidParameters();
      check(
        reason?.includes(text) === true,
        reason ? `The reason is: ${reason}` : "No Rug declined or failed.",
      );
    }),
  ];
}

function checkExists({ files }: ProjectWorld, path: string): void {
  if (files.find(path)) return;
  const paths = files.all().map((file) => file.path);
  check(false, `There is no file ${path}.${didYouMean(path, paths)}`);
}

function checkContains(world: ProjectWorld, path: string, text: string): void {
  checkExists(world, path);
  if (world.project.fileContains(path, text)) return;
  const content = world.files.find(path)?.text.trimEnd() ?? "";
  const excerpt = content.length > LONGEST_EXCERPT ? `${content.slice(0, LONGEST_EXCERPT)}…` : content;
  check(false, `${path} does not contain that. It holds:\n${excerpt}`);
}
