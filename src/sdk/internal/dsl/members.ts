import { host, type Values } from "./host";

/** Follows `a.b.c` from a node or value. The arguments go to the first member that takes any. */
export function follow(start: unknown, names: string[], given: unknown[], variables: () => Values): unknown {
  let pending = given;
  return names.reduce((target, name, index) => {
    const arity = host.arity(target, name);
    const isLast = index === names.length - 1;
    const args = isLast || (arity ?? 0) > 0 ? pending : [];
    if (args === pending) pending = [];
    if (arity !== null && args.length > arity) {
      throw new TypeError(
        `${name} takes ${arity} argument${arity === 1 ? "" : "s"}, but is given ${args.length}.`,
      );
    }
    const member = (target as any)?.[name];
    if (member === undefined && arity === null) throw new TypeError(host.explainMissing(target, name));
    return typeof member === "function" ? member.apply(target, adapted(name, args, variables)) : member;
  }, start);
}

/** Where a member did more for the DSL than it does for TypeScript. */
function adapted(name: string, args: unknown[], variables: () => Values): unknown[] {
  const [first, second] = args;
  if (args.length !== 2) return args;
  if (name === "merge" || name === "mergeTemplates") return [first, second, variables()];
  return name === "addFile" && typeof second === "string" ? [first, second.replaceAll("\\n", "\n")] : args;
}
