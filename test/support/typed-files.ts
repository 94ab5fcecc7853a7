import { changesOf, openProject, select } from "./nodes.ts";
import { RESAVINGS } from "./projects.ts";

/** Helpers for one type, whose file lies at `path`. `others` are the rest of the project. */
export function typedFile(type, path) {
  const open = (content, others = {}) => {
    const project = openProject({ ...others, [path]: content });
    return select(project, `//${type}()[@path='${path}']`)[0];
  };
  /** The text after the change, which must change nothing when it is made again. */
  const edited = (content, change, others) => {
    const node = open(content, others);
    change(node);
    const { revision } = node.file.owner;
    change(node);
    expect(node.file.owner.revision).toBe(revision);
    return node.content;
  };
  const changes = (content, change, others) => {
    const node = open(content, others);
    change(node);
    return changesOf(node.project);
  };
  const testResavings = (content, change) =>
    test.each(Object.entries(RESAVINGS))("a file saved with %s gets the same edit", (_, resave) => {
      const node = open(resave(content));
      change(node);
      expect(node.content).not.toBe(content);
      expect(Buffer.from(node.file.bytes)).toEqual(resave(edited(content, change)));
    });
  return { open, edited, changes, testResavings };
}
