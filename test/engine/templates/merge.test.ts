import fc from "fast-check";
import { RugError } from "../../../src/engine/errors.ts";
import { changesOf, openProject } from "../../support/nodes.ts";
import { RESAVINGS, SEEDED } from "../../support/projects.ts";

const VALUES = {
  name: "Shop",
  slug: "a/b <&>",
  off: "false",
  list: ["x", "y"],
  owner: { login: "maintainer" },
};

function merged(name, template) {
  const project = openProject(
    {},
    {
      [`.atomist/templates/${name}`]: template,
      "templates/part.mustache": "{{name}}\n!\n",
      "templates/part.vm": "$name!",
    },
  );
  project.merge(name, "out", VALUES);
  return changesOf(project).out;
}

test.each([
  ["{{slug}} {{{slug}}} {{owner.login}} [{{missing}}]", "a/b <&> a/b <&> maintainer []"],
  ["{{#list}}\n- {{.}} {{name}}\n{{/list}}\n", "- x Shop\n- y Shop\n"],
  ["{{#owner}}{{login}}{{/owner}}{{#off}}on{{/off}}{{^off}} off{{/off}}{{! note }}", "maintainer off"],
  ["a\n  {{> part}}\nb", "a\n  Shop\n  !\nb"],
  ["{{=<% %>=}}${{ x }} <% name %>", "${{ x }} Shop"],
  ["[{{constructor}}{{name.constructor.name}}{{#list.map}}x{{/list.map}}{{owner.__proto__}}]", "[]"],
])("Mustache %j", (template, text) => {
  expect(merged("t.mustache", template)).toBe(text);
});

test.each([
  ["# $name ${name}s $owner.login. $list[1] $list", "# Shop Shops maintainer. y [x, y]"],
  [
    "$HOME ${A:-x} $(pwd) $5 [$!none] $name.java #fff #include <a>",
    "$HOME ${A:-x} $(pwd) $5 [] $name.java #fff #include <a>",
  ],
  ["String $name();", "String Shop();"],
  ["\\$name \\\\$name \\$none \\#if a\\b", "$name \\Shop \\$none #if a\\b"],
  ["a ## note\n## line\nb#* c *#\n#[[## $name]]#", "a b\n## $name"],
  ["  #if($none)\na\n  #elseif($name == 'Shop' && !$none)\n  b\n  #else\nc\n  #end\nd", "  b\nd"],
  ["#{if}($list.size() gt 2)many#{else}few#{end}", "few"],
  ["#foreach($i in $list)$foreach.count=$i#if($foreach.hasNext), #end#end $i", "1=x, 2=y $i"],
  ["#foreach($i in [3..1])#if($i == 1)#break#end$i#end.", "32."],
  ['#set($n = (1 + 2) * 3 / 2)\n#set($m = {"k": "$name-$n"})\n$m.k', "Shop-4"],
  ["$name.toLowerCase().replaceAll('(?i)S(h)', '$1').substring(1)", "op"],
  ["#twice('a')#macro(twice $x)$x$x#end #parse('part.vm') #include('part.vm')", "aa Shop! $name!"],
  ["[$!name.constructor$!list.map$!owner.__proto__$!name.valueOf()$!constructor]", "[]"],
])("Velocity %j", (template, text) => {
  expect(merged("t.vm", template)).toBe(text);
});

test.each([
  [
    "t.mustache",
    "a\n{{#x}}b",
    '.atomist/templates/t.mustache:2: This is not valid Mustache: Unclosed section "x".',
  ],
  ["t.mustache", "{{> t}}", "includes itself"],
  ["t.vm", "a\n#if($x)\nb", "t.vm:3: This is not valid Velocity: a block has no #end."],
  ["t.vm", "a\n#end", "t.vm:2: This is not valid Velocity: it continues or ends a block"],
  ["t.vm", "#set(x = 1)", "this #set is not written as Velocity expects"],
  ["t.vm", "#parse('t.vm')", "includes itself"],
  ["t.vm", "#include('../../pom.xml')", 'has ".."'],
  ["t.vm", "#foreach($i in [1..999999999])#end", "at most"],
  ["t.txt", "a", "must end in .mustache"],
])("%s holding %j is refused", (name, template, message) => {
  expect(() => merged(name, template)).toThrow(message);
});

test("a missing template gets the nearest name", () => {
  const project = openProject({}, { ".atomist/templates/readme.vm": "" });
  expect(() => project.merge("readm.vm", "README.md")).toThrow("Did you mean readme.vm?");
});

test.each(Object.keys(RESAVINGS))("a template saved with %s gives the same text", (saving) => {
  expect(merged("t.vm", RESAVINGS[saving]("#if($name)\ncafé $name\n#end\n"))).toBe("café Shop\n");
});

test("mergeTemplates renders names too, and copies other files", () => {
  const project = openProject(
    {},
    {
      ".atomist/templates/web/src:{{name}}.java_.mustache": "class {{name}} {}",
      ".atomist/templates/web/run.sh.vm": { mode: "executable", content: "echo $name" },
      ".atomist/templates/web/raw.txt": "{{name}}",
      ".atomist/templates/other.txt": "no",
    },
  );
  project.mergeTemplates("web", "app", VALUES);
  expect(changesOf(project)).toEqual({
    "app/raw.txt": "{{name}}",
    "app/run.sh": "echo Shop",
    "app/src/Shop.java": "class Shop {}",
  });
  expect(project.findFile("app/run.sh").permissions).toBe(0o100755);
  expect(() => project.mergeTemplates("wbe", "")).toThrow("no directory .atomist/templates/wbe");
});

test("any Velocity template renders or is refused with a RugError", () => {
  const pieces = [
    ..."$#\\{}()[].,\"' \n!",
    "name",
    "$list",
    "#if(",
    "#end",
    "#else",
    "#set($a=",
    "#foreach($i in ",
    "1",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
      try {
        merged("t.vm", parts.join(""));
      } catch (error) {
        expect(error).toBeInstanceOf(RugError);
      }
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
