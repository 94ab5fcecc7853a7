import { DecoratingPathExpressionEngine } from "../DecoratingPathExpressionEngine";

/** YAML nodes have the members of `YamlString` and `YamlSequence` with any engine; this adds `TextTreeNodeOps`. */
export class YamlPathExpressionEngine extends DecoratingPathExpressionEngine {}
