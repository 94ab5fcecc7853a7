import type { Services } from "../model/Services";
import type { RugOperation } from "./RugOperation";

/** Edits, reviews and raises issues on each project that it is given. */
export interface Executor extends RugOperation {
  execute(services: Services, parameters?: any): unknown;
}
