import { callMember } from "../../../../src/engine/types/call-member.ts";
import { changesOf, openProject, select } from "../../../support/nodes.ts";

/** Calls a member on every match, as a Rug would, and gives the changed files. */
export function change(files, expression, name, ...args) {
  const project = openProject(files);
  for (const node of select(project, expression)) callMember(node, name, args);
  return changesOf(project);
}

/** The text of one file after the call. */
export function edited(text, expression, name, ...args) {
  return change({ "A.java": text }, expression, name, ...args)["A.java"] ?? text;
}

export function read(files, expression, name = "nodeName", ...args) {
  return select(openProject(files), expression).map((node) => callMember(node, name, args));
}
