// Builds the pieces of compile.ts.

Pattern = Piece*

Piece
  = "$" name:Name regex:(":" @Regex)? { return { kind: "part", name, regex: regex ?? undefined, at: offset() }; }
  / Regex
  / "¡" text:$[^¡]+ "¡" { return { kind: "skip", text }; }
  / "¡" { error("this ¡ needs text and a second ¡ after it"); }
  / text:$[ \t\r\n]+ { return { kind: "space", text }; }
  / text:$([^ \t\r\n$§¡]+ / "$") { return { kind: "literal", text }; }

Regex
  = "§" source:$[^§]+ "§" { return { kind: "regex", source, at: offset() }; }
  / "§" { error("this § needs a regular expression and a second § after it"); }

Name = $([A-Za-z_] [A-Za-z0-9_]*)
