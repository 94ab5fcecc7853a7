import { createHash } from "node:crypto";

export const KINDS = ["mixed", "Java"] as const;
export type Kind = (typeof KINDS)[number];

export const APPLICATION = {
  "pom.xml": `<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>2.3.12.RELEASE</version>
  </parent>
  <groupId>com.example</groupId>
  <artifactId>shop</artifactId>
  <version>1.0.0</version>
  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-web</artifactId>
    </dependency>
  </dependencies>
</project>
`,
  "src/main/java/com/example/shop/ShopApplication.java": `package com.example.shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class ShopApplication {
    public static void main(String[] args) {
        SpringApplication.run(ShopApplication.class, args);
    }
}
`,
};

const FILES_PER_FOLDER = 20;
const WORDS = "order cart item price stock user account invoice refund parcel route tax coupon review".split(
  " ",
);

/** The same bytes for the same seed, on every machine. */
function noise(seed: string, length: number): Buffer {
  return createHash("shake128", { outputLength: length }).update(seed).digest();
}

function prose(seed: string, words: number): string {
  const word = (byte: number, index: number): string =>
    `${WORDS[byte % WORDS.length]}${byte >> 6 || ""}${index % 10 === 9 ? "\n" : " "}`;
  return Array.from(noise(seed, words), word).join("");
}

/** These are much alike, so git packs them as deltas. */
function javaClass(packageName: string, name: string): string {
  const method = (byte: number, index: number): string => `
    /** Finds the ${WORDS[byte % WORDS.length]} entries that are still open. */
    public List<String> open${index}(List<String> entries) {
        return entries.stream().filter(entry -> entry.length() > ${byte}).collect(Collectors.toList());
    }
`;
  return `package ${packageName};

import java.util.List;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;

@Service
public class ${name} {${Array.from(noise(name, 15), method).join("")}}
`;
}

/** A mixed repository is a quarter Java, with text of many sizes and some images: about 12 kB a file. */
export function generatedFile(kind: Kind, index: number): [path: string, content: string | Buffer] {
  const group = Math.floor(index / FILES_PER_FOLDER);
  const folder = `area${Math.floor(group / FILES_PER_FOLDER)}/part${group}`;
  if (kind === "Java" || index % 4 === 0) {
    const source = javaClass(`com.example.shop.${folder.replace("/", ".")}`, `Service${index}`);
    return [`src/main/java/com/example/shop/${folder}/Service${index}.java`, source];
  }
  const seed = String(index);
  if (index % 50 === 1) return [`web/${folder}/image${index}.png`, noise(seed, 40_000)];
  if (index % 50 === 3) return [`data/${folder}/sample${index}.txt`, prose(seed, 50_000)];
  const extension = ["md", "ts", "html"][index % 3];
  return [`web/${folder}/page${index}.${extension}`, prose(seed, 100 + (index % 19) * 85)];
}
