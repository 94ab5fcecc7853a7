import { openProject, select } from "../../../support/nodes.ts";

/** The only file of a project, as a node of this type. */
export function openAs(type, path, content) {
  return select(openProject({ [path]: content }), `/${type}()`)[0];
}

/** Gives the text after an edit, having checked that a second such edit changes nothing. */
export function editorOf(type, path) {
  return (before, edit) => {
    const node = openAs(type, path, before);
    edit(node);
    const after = node.content;
    edit(node);
    expect(node.content).toBe(after);
    return after;
  };
}
