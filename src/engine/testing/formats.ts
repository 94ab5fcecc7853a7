import { rtFormat } from "../dsl/scenarios/format.ts";
import { gherkinFormat } from "./gherkin/format.ts";
import type { ScenarioFormat } from "./scenario.ts";

export const SCENARIO_FORMATS: ScenarioFormat[] = [gherkinFormat, rtFormat];
