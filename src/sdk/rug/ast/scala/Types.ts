import type { TextTreeNode } from "../../tree/PathExpression";
import { TextTreeNodeOps } from "../TextTreeNodeOps";

export interface SourceNav extends TextTreeNode {}

export class SourceOps extends TextTreeNodeOps<SourceNav> {
  /** Null in the default package. */
  packageName(): TextTreeNode {
    return this.select("/pkg/name::*")[0] ?? null;
  }

  /** Goes after the imports at the top of the file, unless it is among them. */
  addImport(name: string): void {
    const statement = `import ${name}`;
    const imports = ["/import", "//pkg/import"].flatMap((path) => this.select(path));
    if (imports.some((other) => other.value() === statement)) return;
    const previous = imports.pop();
    const after = previous ?? this.select("//pkg/name::*").pop();
    if (after) after.update(`${after.value()}${previous ? "\n" : "\n\n"}${statement}`);
    else this.prepend(`${statement}\n\n`);
  }

  private select(expression: string): TextTreeNode[] {
    return this.pexe.evaluate<TextTreeNode, TextTreeNode>(this.node, expression).matches;
  }
}

export type Source = SourceNav & SourceOps;

export interface DefnClassNav extends TextTreeNode {
  typeName: any;
  template: TextTreeNode;
}

export class DefnClassOps extends TextTreeNodeOps<DefnClassNav> {
  /** Indents the code to fit, and gives the class a body if it has none. */
  addToStartOfBody(code: string): void {
    const { template, formatInfo } = this.node;
    const { indent, indentDepth } = formatInfo.start;
    const outer = indent.repeat(indentDepth);
    const lines = code.replace(/^(?=.)/gm, outer + indent);
    const first = template?.children()[0] as TextTreeNode | undefined;
    if (first) first.update(`${lines.trimStart()}\n\n${outer}${indent}${first.value()}`);
    else if (template) template.update(`{\n${lines}\n${outer}}`);
    else this.append(` {\n${lines}\n${outer}}`);
  }
}

export type DefnClass = DefnClassNav & DefnClassOps;

export interface TermApplyNav extends TextTreeNode {
  termName: any;
}

export class TermApplyOps extends TextTreeNodeOps<TermApplyNav> {}

export type TermApply = TermApplyNav & TermApplyOps;

export interface TermApplyInfixNav extends TextTreeNode {
  termSelect: any;
  termApply: any;
}

export class TermApplyInfixOps extends TextTreeNodeOps<TermApplyInfixNav> {
  /** Turns ScalaTest's `a should be(b)` or `a should equal(b)` into `assert(a === b)`. */
  reverseShould(): void {
    const [actual, verb, matcher] = this.node.children() as TextTreeNode[];
    if (verb.value() !== "should" || matcher.nodeName() !== "termApply") return;
    const [name, ...expected] = matcher.children() as TextTreeNode[];
    if (expected.length !== 1 || !["be", "equal"].includes(name.value())) return;
    this.node.update(`assert(${operand(actual)} === ${operand(expected[0])})`);
  }
}

export type TermApplyInfix = TermApplyInfixNav & TermApplyInfixOps;

function operand(node: TextTreeNode): string {
  return node.nodeName() === "termApplyInfix" ? `(${node.value()})` : node.value();
}
