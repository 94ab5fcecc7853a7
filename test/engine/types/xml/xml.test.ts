import fc from "fast-check";
import { select } from "../../../support/nodes.ts";
import { SEEDED } from "../../../support/projects.ts";
import { typedFile } from "../../../support/typed-files.ts";

const { open, edited, changes, testResavings } = typedFile("Xml", "beans.xml");

const BEANS = `<beans xmlns="urn:beans" xmlns:c="urn:c">
  <c:scan c:base='shop'/>
  <bean id="a">café &amp; <![CDATA[<tea>]]></bean>
  <bean id="b"/> <!-- last -->
</beans>
`;
const addItem = (xml) =>
  xml.addNodeIfNotPresent("//list", "//item", "item", "<item>\n<n>1</n>\n     </item>");

test.each([
  ["/beans/bean", "café & <tea>"],
  ["//bean[2]/@id", "b"],
  ["//scan/@base", "shop"],
  ["/beans/c:scan/@c:base", "shop"],
  ["//bean[@id='x:y']", ""],
  ["count(//bean)", "2"],
  ["//@id[.='b']/../preceding-sibling::*[1]/@id", "a"],
])("XPath %s", (xpath, text) => {
  expect(open(BEANS).getTextContentFor(xpath)).toBe(text);
  expect(open(BEANS).contains(xpath)).toBe(text !== "");
});

test.each([
  ["one line", "<a><list><b/></list></a>", "<a><list><b/><item><n>1</n></item></list></a>"],
  [
    "a self-closing parent",
    "<a>\n\t<list x='1' />\n</a>",
    "<a>\n\t<list x='1'>\n\t\t<item>\n\t\t\t<n>1</n>\n\t\t</item>\n\t</list>\n</a>",
  ],
  [
    "only a comment",
    "<list>\n  <!-- none -->\n</list>",
    "<list>\n  <!-- none -->\n  <item>\n    <n>1</n>\n  </item>\n</list>",
  ],
  [
    "blank lines",
    "<list>\n <b>\n </b>\n\n <b>\n </b> <!-- 🙂 -->\n</list>",
    "<list>\n <b>\n </b>\n\n <b>\n </b> <!-- 🙂 -->\n\n <item>\n  <n>1</n>\n </item>\n</list>",
  ],
])("a new child fits %s", (_, before, after) => {
  expect(edited(before, addItem)).toBe(after);
});

test("content that is no single element is wrapped", () => {
  const xml = open("<a><b/></a>");
  xml.addChildNode("/a", "c", "x & y");
  xml.addChildNode("/a", "d", "<e/><f/>");
  expect(xml.content).toBe("<a><b/><c>x &amp; y</c><d><e/><f/></d></a>");
});

test("a node is replaced, unless only its layout differs", () => {
  const replace = (text) => (xml) => xml.addOrReplaceNode("/a", "/a/b", "b", `<b> <c>${text}</c> </b>`);
  const before = "<a>\n  <b><c>1</c></b>\n</a>";
  expect(changes(before, replace(1))).toEqual({});
  expect(edited(before, replace(2))).toBe("<a>\n  <b>\n    <c>2</c>\n  </b>\n</a>");
});

test.each([
  ["//@base", "it's <", "'shop'", "'it&apos;s &lt;'"],
  ["//bean[2]", "a&b", '"b"/>', '"b">a&amp;b</bean>'],
  ["//bean", "tea", "café &amp; <![CDATA[<tea>]]>", "tea"],
  ["//missing", "x", "", ""],
])("setting the text of %s", (xpath, text, from, to) => {
  expect(edited(BEANS, (xml) => xml.setTextContentFor(xpath, text))).toBe(BEANS.replace(from, to));
});

test("deleting takes the line, or the attribute", () => {
  expect(edited(BEANS, (xml) => xml.deleteNode("//scan"))).toBe(BEANS.replace(/.*c:scan.*\n/, ""));
  expect(edited(BEANS, (xml) => xml.deleteNode("//@base"))).toBe(BEANS.replace(" c:base='shop'", ""));
});

test("an ASCII file declared as Latin-1 gets no UTF-8", () => {
  const file = (text) => `<?xml version="1.0" encoding="ISO-8859-1"?><a><![CDATA[${text}]]></a>`;
  const xml = open(file("x"));
  xml.setTextContentFor("/a", "né");
  expect(xml.content).toBe(file("n]]>&#233;<![CDATA["));
  expect(xml.getTextContentFor("/a")).toBe("né");
});

test("declared entities are neither fetched nor expanded", () => {
  const xml = open('<!DOCTYPE a [<!ENTITY f SYSTEM "notes.txt"><!ENTITY b "&f;&f;">]><a>&f;&b;</a>', {
    "notes.txt": "x",
  });
  expect(xml.getTextContentFor("/a")).toBe("&f;&b;");
});

test("mistakes are named, and change nothing", () => {
  const xml = open(BEANS);
  expect(() => xml.addChildNode("/nothing", "a", "<a/>")).toThrow("beans.xml: No element matches /nothing");
  expect(() => xml.addChildNode("/beans", "a", "<a>")).toThrow(
    "the XML given for <a>:1: This is not valid XML",
  );
  expect(() => xml.contains("//[")).toThrow('"//[" is not valid XPath');
  expect(() => xml.deleteNode("count(/*)")).toThrow("gives a value");
  expect(() => xml.deleteNode("/*")).toThrow("root element cannot be deleted");
  expect(() => xml.setTextContentFor("//bean", "\u0001")).toThrow("would break the file");
  expect(xml.content).toBe(BEANS);
  expect(() => open("<a>\n<b>\n</a>").contains("/a")).toThrow("beans.xml:3: This is not valid XML");
});

test.each([300, 50_000])("nesting %d deep is refused", (depth) => {
  expect(() => open("<a>".repeat(depth) + "</a>".repeat(depth)).contains("/a")).toThrow(
    "beans.xml: This XML nests more than 256",
  );
});

test("XmlFile is a tree whose siblings survive an update", () => {
  const { project, file } = open(BEANS);
  expect(select(project, "/XmlFile()/beans/element()").map((node) => node.nodeName())).toEqual([
    "scan",
    "bean",
    "bean",
  ]);
  expect(select(project, "/XmlFile()//bean[@id='a']/TEXT")[0].value()).toBe("café &amp; ");
  for (const id of select(project, "/XmlFile()//bean/id")) id.update(`new-${id.value()}`);
  expect(file.text).toBe(BEANS.replaceAll('id="', 'id="new-'));
});

testResavings(BEANS.replace("<c:scan", "<list/>\n  $&"), addItem);

test("any text is read back as it was set, and the rest stays", () => {
  const texts = fc
    .array(fc.constantFrom(..."<>&'\" \t\né🙂a", "]]>", "&amp;", "$&"))
    .map((parts) => parts.join(""));
  const encodings = fc.constantFrom("UTF-8", "US-ASCII");
  fc.assert(
    fc.property(
      texts,
      encodings,
      fc.constantFrom("//b", "//c", "//d", "//@x", "//@y"),
      (text, encoding, xpath) => {
        const head = `<?xml version="1.0" encoding="${encoding}"?>\n<a>\n`;
        const xml = open(`${head}<b x="1" y='2'/><c><![CDATA[c]]></c><d>d<!-- d --></d>\n</a>`);
        xml.setTextContentFor(xpath, text);
        expect(xml.getTextContentFor(xpath)).toBe(text);
        expect(xml.content.startsWith(head) && xml.content.endsWith("<!-- d --></d>\n</a>")).toBe(true);
      },
    ),
    SEEDED,
  );
});
