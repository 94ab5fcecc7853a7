import type { Project } from "../../rug/model/Project";
import type { Command, Edit, Execute, HandleCommand, Respondable } from "../../rug/operations/Handlers";
import type { EditProject } from "../../rug/operations/ProjectEditor";

/** A step that calls a function, such as `http`. */
export function execute(name: string, parameters?: any): Respondable<Execute> {
  return { instruction: { kind: "execute", name, parameters } };
}

/** An instruction to run this editor, with the values that its fields have now. */
export function editWith(project: Project | string, editor: EditProject): Edit {
  return { kind: "edit", ...callOf(editor), project: typeof project === "string" ? project : project.name };
}

/** An instruction to run this command handler, with the values that its fields have now. */
export function handleCommand(handler: HandleCommand): Command {
  return { kind: "command", ...callOf(handler) };
}

function callOf(rug: any): { name: string; parameters: object } {
  const declared: { name: string }[] = rug.__parameters ?? [];
  return { name: rug.__name, parameters: Object.fromEntries(declared.map(({ name }) => [name, rug[name]])) };
}
