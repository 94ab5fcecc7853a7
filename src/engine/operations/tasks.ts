import { handleTask } from "../handlers/handle-task.ts";
import { mergeabilityTask, mergeTask } from "../merge/tasks.ts";
import { scenariosTask, testTask } from "../testing/test-task.ts";
import { describeTask } from "./describe.ts";
import { editTask } from "./edit.ts";
import { executeTask } from "./execute.ts";
import { generateTask } from "./generate.ts";
import { queryTask } from "./query.ts";
import { reviewTask } from "./review.ts";

/** All that runs on a worker thread. A task takes plain data and a `ParentLink`, and returns plain data. */
export const TASKS = {
  describe: describeTask,
  edit: editTask,
  execute: executeTask,
  generate: generateTask,
  handle: handleTask,
  merge: mergeTask,
  mergeability: mergeabilityTask,
  query: queryTask,
  review: reviewTask,
  scenarios: scenariosTask,
  test: testTask,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
