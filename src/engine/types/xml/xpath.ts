import type { XPathEvaluateOptions, XPathEvaluationResult, XPathNodeSet } from "xpath";
import { messageOf, RugError } from "../../errors.ts";
import { lazyModule } from "../../lazy-module.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { localName } from "./elements.ts";
import { parseXml, type XmlAttribute, type XmlChild, type XmlElement } from "./parse.ts";

const xpath = lazyModule<typeof import("xpath")>("xpath");

const DOM_TYPES = { element: 1, attribute: 2, text: 3, cdata: 4, pi: 7, comment: 8, document: 9 };
const STRING_OR_PREFIXED_NAME = /"[^"]*"|'[^']*'|([\w.-]+:[\w.-]+)/g;

/** As much of the DOM as `xpath` reads. No node has a namespace. */
class DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly localName: string;
  readonly nodeValue: string | null;
  readonly ownerDocument: DomNode;
  attributes: DomNode[] & { item?(index: number): DomNode | undefined } = [];
  firstChild: DomNode | null = null;
  lastChild: DomNode | null = null;
  previousSibling: DomNode | null = null;
  nextSibling: DomNode | null = null;

  constructor(
    readonly source: XmlChild | XmlAttribute | undefined,
    readonly parentNode: DomNode | null,
  ) {
    this.nodeType = DOM_TYPES[source?.kind ?? "document"];
    this.nodeName = source && "name" in source ? source.name : "";
    this.localName = localName(this.nodeName);
    this.nodeValue = source && "text" in source ? source.text : null;
    this.ownerDocument = parentNode?.ownerDocument ?? this;
    if (source?.kind !== "element") return;
    const attributes = source.attributes.map((attribute) => new DomNode(attribute, this));
    this.attributes = Object.assign(attributes, { item: (index: number) => attributes[index] });
    for (const child of source.children) this.append(child);
  }

  get ownerElement(): DomNode | null {
    return this.source?.kind === "attribute" ? this.parentNode : null;
  }

  append(source: XmlChild): void {
    const child = new DomNode(source, this);
    child.previousSibling = this.lastChild;
    if (this.lastChild) this.lastChild.nextSibling = child;
    this.firstChild ??= child;
    this.lastChild = child;
  }

  compareDocumentPosition(other: DomNode): number {
    const [precedes, follows] = [2, 4];
    return (other.source?.start ?? -1) < (this.source?.start ?? -1) ? precedes : follows;
  }
}

const documents = new WeakMap<XmlElement, DomNode>();

export function evaluateXPath(file: ProjectFile, expression: string): XPathEvaluationResult {
  const node = documentOf(file.parsed(parseXml)) as unknown as XPathEvaluateOptions["node"];
  // A prefix is matched as it is written, since no namespace is known.
  const blind = expression.replace(STRING_OR_PREFIXED_NAME, (whole, name) =>
    name ? `*[name()='${name}']` : whole,
  );
  try {
    return xpath().parse(blind).evaluate({ node });
  } catch (error) {
    const reason = `"${expression}" is not valid XPath 1.0 (${messageOf(error)}). Write a path such as /project/name.`;
    throw new RugError(reason, undefined, { cause: error });
  }
}

export function selectFirst(file: ProjectFile, expression: string): XmlChild | XmlAttribute | undefined {
  const result = evaluateXPath(file, expression);
  if (!("first" in result)) {
    throw new RugError(`The XPath "${expression}" gives a value. To edit, write one that selects a node.`);
  }
  return ((result as XPathNodeSet).first() as unknown as DomNode | null)?.source;
}

function documentOf(root: XmlElement): DomNode {
  const known = documents.get(root);
  if (known) return known;
  const document = new DomNode(undefined, null);
  document.append(root);
  documents.set(root, document);
  return document;
}
