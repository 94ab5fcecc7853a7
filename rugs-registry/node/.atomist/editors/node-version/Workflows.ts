import type { File, YamlFile } from "@atomist/rug/model/Core";
import { raiseImage } from "./Images";
import { sameKind, type Upgrade } from "./Upgrade";

type Path = (string | number)[];

const VERSION_KEY = /^node(js)?[-_]?version$/i;
const MATRIX_KEY = /^node(js)?([-_]?versions?)?$/i;

/** A GitHub Actions workflow or composite action. Expressions stay: what they refer to is changed. */
export function upgradeWorkflow(upgrade: Upgrade, file: File): void {
  if (!file.containsMatch("(?i)node")) return;
  const yaml = upgrade.open<YamlFile>(file, "YamlFile");

  function visit(value: unknown, path: Path): void {
    const [parent, key] = [String(path.at(-2)), String(path.at(-1))];
    if (typeof value === "object" && value !== null) {
      if (parent === "strategy" && key === "matrix") upgradeMatrix(upgrade, file, yaml, path);
      else
        for (const [name, child] of Object.entries(value))
          visit(child, [...path, Array.isArray(value) ? Number(name) : name]);
    } else if (VERSION_KEY.test(key) || (key === "default" && VERSION_KEY.test(parent))) {
      upgrade.update(file, yaml, path, (range) => upgrade.target.range(range));
    } else if (key === "container" || key === "image") {
      upgrade.update(file, yaml, path, (image) => raiseImage(upgrade, file, image));
    }
  }
  visit(yaml.get(), []);
}

function upgradeMatrix(upgrade: Upgrade, file: File, yaml: YamlFile, path: Path): void {
  const { include, exclude, ...axes } = yaml.get(path);
  const legs = [include, exclude].flat().filter((leg) => typeof leg === "object" && leg !== null);
  for (const key of new Set([axes, ...legs].flatMap(Object.keys).filter((name) => MATRIX_KEY.test(name)))) {
    const inLegs = legs.filter((leg) => key in leg).map((leg) => String(leg[key]));
    // A leg for an old version may exist for that version's sake, or for its other settings.
    if (inLegs.some((version) => upgrade.target.isAfter(version))) {
      upgrade.remark(
        `Left the matrix of job \`${path[1]}\` in \`${file.path}\`: its \`include\` or \`exclude\` names an older Node.js. Change it by hand.`,
      );
    } else if (Array.isArray(axes[key])) {
      upgradeAxis(upgrade, file, yaml, [...path, key]);
    }
  }
}

function upgradeAxis(upgrade: Upgrade, file: File, yaml: YamlFile, path: Path): void {
  const values: unknown[] = yaml.get(path);
  const olds = values.map(String);
  const raised = upgrade.target.raiseAll(olds);
  if (raised.every((version, index) => version === olds[index])) return;
  // From the end, so that a removal does not shift the items still to come.
  for (let index = olds.length - 1; index >= 0; index--) {
    const version = raised[index];
    if (version === undefined) yaml.remove([...path, index]);
    else if (version !== olds[index]) yaml.set([...path, index], sameKind(values[index], version));
  }
  upgrade.record(file, `[${olds.join(", ")}]`, `[${raised.filter(Boolean).join(", ")}]`);
  upgrade.remark(
    "A matrix job is named after its version. Update any required status checks that name the old ones.",
  );
}
