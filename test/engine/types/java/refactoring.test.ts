import fc from "fast-check";
import { prepareParsers } from "../../../../src/engine/types/syntax/runtime.ts";
import { changesOf, openProject, select } from "../../../support/nodes.ts";
import { SEEDED } from "../../../support/projects.ts";
import { change } from "./support.ts";

beforeAll(prepareParsers);

const DOG = { "src/zoo/Dog.java": "package zoo;\n\npublic class Dog {}\n" };
const renameDog = (files, name = "Wolf") =>
  change({ ...DOG, ...files }, "//JavaType()[@name='Dog'][.pkg()='zoo']", "rename", name);

describe("rename", () => {
  test("renames the constructors and the file", () => {
    const text = (name) =>
      `package zoo;\nclass ${name} { ${name}() {} class In { ${name} o = ${name}.this; } }`;
    const changes = renameDog({ "src/zoo/Dog.java": text("Dog") });
    expect(changes).toEqual({ "src/zoo/Wolf.java": text("Wolf") });
  });

  // # marks each name that must change. Every Dog must stay.
  test.each([
    "package zoo; class U extends #<#> { #[] d = new #[0]; Object o = #.class, p = (#) #.of(#.MAX, #::new); }",
    "package a; import zoo.#; import zoo.#.Tail; import static zoo.#.*; @# class U { #.Tail t; }",
    "package a; import zoo.*; class U { # d; other.Dog e; Object o = other.Dog.X; }",
    "package a; import other.Dog; class U { Dog d; zoo.# e = zoo.#.of(); a.zoo.Dog f; }",
    'package zoo; class U { # Dog; int f() { return Dog.age + this.Dog.age + Dog() + "Dog".length(); } } // Dog',
    "package zoo; class U { void f(int Dog) { g(Dog); } void g() { #.of(); for (var Dog : x) Dog.run(); #.of(); } }",
    "package zoo; class U { # d; <Dog> Dog f(Dog d) {} class In { class Dog { Dog() {} } Dog d; } DogHouse h; }",
    "package zoo; class U { enum K { Dog } # d; int f(K k) { switch (k) { case Dog: return K.Dog.ordinal(); } } }",
    "package zoo; /** A Dog: {@link # a Dog}, {@link zoo.#} {@code Dog}\n * @see U\\#f(int, # Dog)\n * @see U\\#Dog */ class U {}",
    "package zoo;\n/// A [#] or [Dog](https://dog.example)\nclass U {}",
    "package zoo; class U { void f(Object o) { switch (o) { case zoo.#(var a) -> {} case B _, # _ -> {} case #.Pup(int a) -> {} } } }",
    "module m { uses zoo.#; provides a.B with zoo.#; }",
  ])("%s", (marked) => {
    const text = (name) => marked.replace(/(?<!\\)#/g, name).replaceAll("\\#", "#");
    expect(renameDog({ "src/U.java": text("Dog") })["src/U.java"]).toBe(text("Wolf"));
  });

  test("leaves other Dogs and unrelated broken files alone", () => {
    const changes = renameDog({
      "src/a/Dog.java": "package a; class Dog {}",
      "src/a/U.java": "package a; import zoo.*; class U { Dog d; }",
      "src/b/Broken.java": "package b; class Broken { Dog",
    });
    expect(Object.keys(changes)).toEqual(["src/zoo/Wolf.java"]);
  });

  test("keeps to its own project when a repository has the class twice", () => {
    const user = "package zoo; class U { Dog d; }";
    const copy = (root) => ({
      [`${root}/src/zoo/Dog.java`]: DOG["src/zoo/Dog.java"],
      [`${root}/src/zoo/U.java`]: user,
    });
    const changes = change(
      { ...copy("one"), ...copy("two") },
      "/two//JavaType()[@name='Dog']",
      "rename",
      "Wolf",
    );
    expect(Object.keys(changes)).toEqual(["two/src/zoo/U.java", "two/src/zoo/Wolf.java"]);
  });

  test("keeps imports in order, qualifies on a clash, and follows into configuration", () => {
    expect(
      renameDog({
        "src/U.java": "import zoo.Dog; // why\nimport zoo.Eel;\nclass U {}",
        "src/V.java": "import wild.Wolf;\nimport zoo.Dog;\nclass V { Dog d; Wolf w; }",
        "pom.xml": "<a>zoo.Dog zoo.Dog$Tail zoo.Dogs Dog</a>",
      }),
    ).toMatchObject({
      "src/U.java": "import zoo.Eel;\nimport zoo.Wolf; // why\nclass U {}",
      "src/V.java": "import wild.Wolf;\nclass V { zoo.Wolf d; Wolf w; }",
      "pom.xml": "<a>zoo.Wolf zoo.Wolf$Tail zoo.Dogs Dog</a>",
    });
  });

  test("refuses a bad or taken name, and a broken user, before it changes anything", () => {
    expect(() => renameDog({}, "a b")).toThrow('"a b" cannot name a Java type');
    expect(() => renameDog({ "src/zoo/Wolf.java": "package zoo; class Wolf {}" })).toThrow(
      "zoo.Wolf exists already",
    );
    const project = openProject({ ...DOG, "src/zoo/U.java": "package zoo;\nclass U { Dog d }" });
    expect(() => select(project, "//JavaType()[@name='Dog']")[0].rename("Wolf")).toThrow("src/zoo/U.java:2:");
    expect(changesOf(project)).toEqual({});
  });
});

describe("movePackage", () => {
  test("keeps imports right in both directions", () => {
    const files = {
      "src/zoo/Dog.java": "package zoo;\n\nimport pets.Lead;\n\nclass Dog { Keeper k; Lead l; } // Cage\n",
      "src/zoo/Keeper.java": "package zoo;\n\nclass Keeper { Dog d; }\n",
      "src/zoo/Cage.java": "package zoo;\n\nclass Cage {} // Dog\n",
      "src/pets/Lead.java": "package pets;\n\nimport zoo.Dog;\n\nclass Lead { Dog d; }\n",
      "src/a/U.java":
        "package a;\n\nimport zoo.*;\nimport static zoo.Dog.*;\n\nclass U { Dog d; zoo.Dog e; }\n",
    };
    expect(change(files, "//JavaType()[@name='Dog']", "movePackage", "pets")).toEqual({
      "src/pets/Dog.java": "package pets;\n\nimport zoo.Keeper;\n\nclass Dog { Keeper k; Lead l; } // Cage\n",
      "src/zoo/Keeper.java": "package zoo;\n\nimport pets.Dog;\n\nclass Keeper { Dog d; }\n",
      "src/pets/Lead.java": "package pets;\n\nclass Lead { Dog d; }\n",
      "src/a/U.java":
        "package a;\n\nimport pets.Dog;\nimport zoo.*;\nimport static pets.Dog.*;\n\nclass U { Dog d; pets.Dog e; }\n",
    });
  });

  test("drops the wildcard of a package that is left empty", () => {
    const files = { ...DOG, "src/U.java": "import zoo.*;\n\nclass U { Dog d; }" };
    expect(change(files, "//JavaType()[@name='Dog']", "movePackage", "pets")["src/U.java"]).toBe(
      "import pets.Dog;\n\nclass U { Dog d; }",
    );
  });

  test("gives a package to a file that has none", () => {
    expect(change({ "src/A.java": "class A {}\n" }, "//JavaSource()", "movePackage", "a.b")).toEqual({
      "src/a/b/A.java": "package a.b;\n\nclass A {}\n",
    });
  });

  test("moving a package's files one by one equals renaming the package", () => {
    const names = ["A", "B", "C", "D"];
    const imports = fc.constantFrom(
      "",
      "import java.io.File;\n\n",
      "import org.x.Y;\n\nimport static a.B.c;\n\n",
    );
    const sources = fc.array(fc.tuple(imports, fc.subarray(names)), { minLength: 4, maxLength: 4 });
    const property = fc.property(sources, (sources) => {
      const files = Object.fromEntries(
        sources.map(([header, used], index) => [
          `src/com/old/${names[index]}.java`,
          `package com.old;\n\n${header}class ${names[index]} { ${used.map((name) => `${name} f${name};`).join(" ")} }\n`,
        ]),
      );
      const moved = change(files, "//JavaSource()", "movePackage", "org.fresh");
      expect(Object.keys(moved)).toHaveLength(4);
      expect(moved).toEqual(change(files, "/JavaProject()", "renamePackage", "com.old", "org.fresh"));
    });
    fc.assert(property, { ...SEEDED, numRuns: 50 });
  });
});

describe("renamePackage", () => {
  const rename = (files, from, to) => change(files, "/JavaProject()", "renamePackage", from, to);

  test("covers subpackages, paths and other files, up to the name's boundaries", () => {
    const spared =
      "com.older org.com.old com.old-x https://x.com/old <groupId>com.old</groupId> 'com.old:lib:1'";
    expect(
      rename(
        {
          "src/main/java/com/old/sub/A.java": 'package com.old.sub;\n@Scan("com.old") class A {}',
          "src/main/java/com/older/B.java":
            "package com.older;\nimport com.old.sub.A;\nimport net.N;\nclass B {}",
          "src/main/java/org/com/old/C.java": "package org.com.old;",
          "src/main/resources/com/old/a.txt": "",
          "META-INF/services/com.old.Api": "com.old.sub.A",
          "app.properties": "logging.level.com.old=DEBUG",
          "README.md": `src/main/java/com/old/sub ${spared}`,
          ".atomist.yml": "com.old",
        },
        "com.old",
        "org.fresh",
      ),
    ).toEqual({
      "src/main/java/org/fresh/sub/A.java": 'package org.fresh.sub;\n@Scan("org.fresh") class A {}',
      "src/main/java/com/older/B.java":
        "package com.older;\nimport net.N;\nimport org.fresh.sub.A;\nclass B {}",
      "src/main/resources/org/fresh/a.txt": "",
      "META-INF/services/org.fresh.Api": "org.fresh.sub.A",
      "app.properties": "logging.level.org.fresh=DEBUG",
      "README.md": `src/main/java/org/fresh/sub ${spared}`,
    });
  });

  test("a one-word package is not taken for the word", () => {
    const text = (pkg) =>
      `package ${pkg};\nclass A { ${pkg}.A hello; String s = "/hello" + hello.s; static hello h; }`;
    expect(rename({ "src/hello/A.java": text("hello"), "docs/hello/a.md": "hello" }, "hello", "a.b")).toEqual(
      {
        "src/a/b/A.java": text("a.b"),
      },
    );
  });

  test("a second move into a subpackage changes nothing", () => {
    const once = rename({ "src/a/b/A.java": "package a.b; // a/b/A.java" }, "a.b", "a.b.c");
    expect(once).toEqual({ "src/a/b/c/A.java": "package a.b.c; // a/b/c/A.java" });
    expect(rename(once, "a.b", "a.b.c")).toEqual({});
  });
});
