import { Engine } from "../../src/engine/engine.ts";
import { changedTexts, sourceOf } from "./projects.ts";

/** One engine for a test file, closed after it. */
export function useEngine(options) {
  const engine = new Engine(options);
  afterAll(() => engine.close());
  return engine;
}

/** An archive with one editor, `Try`, whose `edit(project)` has this body, starting on line 5. */
export function editorArchive(body, { imports = "", members = "", files = {} } = {}) {
  return {
    ".atomist/editors/Try.ts": `import { Editor, Parameter } from "@atomist/rug/operations/Decorators"; ${imports}
@Editor("Try", "Tries something")
class Try { ${members}
  edit(project) { const engine = project.context.pathExpressionEngine;
${body}
  }
}
export const editor = new Try();
`,
    ...files,
  };
}

/** Runs an editor of an archive on a project. `texts` is its change set as `{ path: new text }`. */
export async function runEditor(engine, archiveFiles, projectFiles = {}, request = {}) {
  const archive = await engine.load(sourceOf(archiveFiles, "rugs"));
  const result = await engine.edit({
    archive,
    name: "Try",
    parameters: {},
    project: sourceOf(projectFiles),
    ...request,
  });
  return { ...result, texts: changedTexts(result.changes) };
}
