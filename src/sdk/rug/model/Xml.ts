import type { FileArtifactBacked } from "./FileArtifactBacked";

/**
 * An XML file, addressed by XPath 1.0. Namespaces are ignored, and only the first hit counts.
 * `xml` is a whole element, or else the content of a new element called `name`; it is indented to fit.
 */
export interface Xml extends FileArtifactBacked {
  /** Throws if nothing matches `xpath`. */
  addChildNode(xpath: string, name: string, xml: string): void;
  addNodeIfNotPresent(parentXPath: string, xpath: string, name: string, xml: string): void;
  addOrReplaceNode(parentXPath: string, xpath: string, name: string, xml: string): void;
  contains(xpath: string): boolean;
  /** Deletes an element, attribute or comment, if there is one. */
  deleteNode(xpath: string): void;
  /** `""` if nothing matches. */
  getTextContentFor(xpath: string): string;
  /** Sets the text of an element or attribute, if there is one. The text is escaped. */
  setTextContentFor(xpath: string, text: string): void;
}
