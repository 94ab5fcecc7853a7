import type { Build, JavaProject, Project } from "@atomist/rug/model/Core";

/** Builds that serve as test data are old on purpose. */
const TEST_DATA = /(^|\/)(src\/(test|it)|\.atomist)\//;

export function javaProject(project: Project): JavaProject {
  const [java] = project.context.pathExpressionEngine.evaluate<Project, JavaProject>(
    project,
    "/JavaProject()",
  ).matches;
  return java ?? project.decline("It needs a project with Java files.");
}

export function buildsOf<Type extends Build>(project: Project, type: "EveryPom" | "GradleBuild"): Type[] {
  return project.context.pathExpressionEngine
    .evaluate<Project, Type>(project, `/${type}()`)
    .matches.filter(({ path }) => !TEST_DATA.test(path));
}
