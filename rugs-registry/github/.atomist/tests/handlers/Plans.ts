import type { Plan } from "@atomist/rug/operations/Handlers";

/** One line for each instruction: its name, its project and branch if it has them, and its parameters. */
export function linesOf(plan: Plan): string {
  const lines = plan.instructions.map(({ instruction: { name, project, target, parameters } }) => {
    const pairs = Object.entries(parameters).flatMap(([key, value]) =>
      value && typeof value !== "object" ? `${key}=${value}` : [],
    );
    return [name.name ?? name, project, target?.headBranch, ...pairs].filter(Boolean).join(" ");
  });
  return lines.join("\n");
}

export function parametersIn(pairs: string | undefined): Record<string, string> {
  return Object.fromEntries(pairs?.split(", ").map((pair) => pair.split("=")) ?? []);
}
