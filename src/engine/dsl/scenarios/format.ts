import { baseName } from "../../project/paths.ts";
import type { ScenarioFormat } from "../../testing/scenario.ts";

export const rtFormat: ScenarioFormat = {
  extension: ".rt",
  async read(path, text) {
    const [{ DslFile }, { RtRun }] = await Promise.all([import("../dsl-file.ts"), import("./rt-run.ts")]);
    const file = new DslFile(path, text);
    const feature = baseName(path).replace(/\.rt$/, "");
    return file.scenarios().map((scenario, index) => ({
      heading: { feature, name: scenario.title, location: file.locate(scenario.at), tags: [] },
      run: async (openSession) => new RtRun(await openSession(), file, scenario, index).run(),
    }));
  },
};
