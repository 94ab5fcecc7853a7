// Builds the trees of syntax.ts. As in Velocity, whatever is no reference or directive is text.

{
  const DEEPEST = 50;
  let depth = 0;
  const binary = (first, rest) =>
    rest.reduce((left, [operator, right]) => ({ kind: "binary", operator, left, right }), first);
}

Template = @Parts (!. / ("#" / [ \t]) { error("it continues or ends a block that was never opened"); })

Parts = Deeper parts:Part* { depth -= 1; return parts; }

Deeper = "" { if (++depth > DEEPEST) error(`it nests more than ${DEEPEST} deep`); }

Part
  = !(Indent Closer) @(
      Indent @Directive
    / Indent "##" [^\n]* "\n"? { return ""; }
    / "#*" (!"*#" .)* ("*#" / Unclosed) { return ""; }
    / "#[[" @$(!"]]#" .)* ("]]#" / Unclosed)
    / "\\" @$("#" ("{" Keyword "}" / Keyword !NameCharacter))
    / Output
    / $([^$#\\\n]+ "\n"?)
    / .
  )

Unclosed = "" { error("a comment or #[[ is never closed"); }

// A line that begins with a directive leaves neither its indentation nor its line break behind.
Indent = (&{ return offset() === 0 || input[offset() - 1] === "\n"; } [ \t]* &"#")?

Break = ([ \t]* "\n")?

Keyword = "set" / "if" / "elseif" / "else" / "end" / "foreach" / "break" / "macro" / "parse" / "include"

Tag = "#{" @Keyword "}" / "#" @Keyword !NameCharacter

Closer = tag:Tag &{ return ["elseif", "else", "end"].includes(tag); }

Directive
  = tag:Tag &{ return tag === "set"; } Open "$" name:Variable _ "=" _ value:Expression Close {
      return { kind: "set", name, value };
    }
  / tag:Tag &{ return tag === "if"; } @Branch
  / tag:Tag &{ return tag === "foreach"; } Open "$" name:Variable _ "in" _ list:Expression Close body:Parts End {
      return { kind: "foreach", name, list, body };
    }
  / tag:Tag &{ return tag === "break"; } Break { return { kind: "break" }; }
  / tag:Tag &{ return tag === "macro"; } Open name:Name parameters:([ \t,]+ "$" @Name)* Close body:Parts End {
      return { kind: "macro", name, parameters, body };
    }
  / tag:Tag &{ return tag === "parse" || tag === "include"; } Open name:Expression Close { return { kind: tag, name }; }
  / tag:Tag Open { error(`this #${tag} is not written as Velocity expects`); }
  / "#" name:("define" / "evaluate") Open { error(`#${name} is not supported. Use #set or #macro`); }
  / "#" name:Name "(" _ args:Expression|.., [ \t,]+| Close { return { kind: "call", name, args, source: text() }; }

Branch = Open condition:Expression Close body:Parts otherwise:Otherwise { return { kind: "if", condition, body, otherwise }; }

Otherwise
  = Indent tag:Tag &{ return tag === "elseif"; } branch:Branch { return [branch]; }
  / Indent tag:Tag &{ return tag === "else"; } Break @Parts End
  / End { return []; }

End = Indent tag:Tag &{ return tag === "end"; } Break / "" { error("a block has no #end"); }

Open = [ \t]* "(" _

Close = _ ")" Break

Output = slashes:$"\\"* reference:Reference {
    return { kind: "output", slashes: slashes.length, reference, source: text().slice(slashes.length) };
  }

Reference
  = "$" quiet:"!"? "{" name:$(Name ("-" NameCharacter+)*) accesses:Access* "}" {
      return { kind: "reference", quiet: quiet !== null, name, accesses };
    }
  / "$" quiet:"!"? name:Name accesses:Access* { return { kind: "reference", quiet: quiet !== null, name, accesses }; }

Variable = Name / "{" @Name "}"

Access
  = "." name:Name args:("(" _ @List _ ")")? { return args ? { method: name, args } : { key: { kind: "literal", value: name } }; }
  / "[" _ key:Expression _ "]" { return { key }; }

List = Expression|.., _ "," _|

Expression = Deeper value:Or? &{ depth -= 1; return value !== null; } { return value; }

Or = first:And rest:(_ @(("||" / "or" !NameCharacter) { return "||"; }) _ @And)* { return binary(first, rest); }
And = first:Comparison rest:(_ @(("&&" / "and" !NameCharacter) { return "&&"; }) _ @Comparison)* { return binary(first, rest); }
Comparison = first:Sum rest:(_ @Comparator _ @Sum)* { return binary(first, rest); }
Sum = first:Product rest:(_ @[+-] _ @Product)* { return binary(first, rest); }
Product = first:Unary rest:(_ @[*/%] _ @Unary)* { return binary(first, rest); }

Comparator
  = "==" / "!=" / "<=" / ">=" / "<" / ">"
  / word:("eq" / "ne" / "le" / "ge" / "lt" / "gt") !NameCharacter {
      return { eq: "==", ne: "!=", le: "<=", ge: ">=", lt: "<", gt: ">" }[word];
    }

Unary = nots:(("!" / "not" !NameCharacter) _)|..9| operand:Primary {
    return nots.reduce((inner) => ({ kind: "not", operand: inner }), operand);
  }

Primary
  = Reference
  / digits:$("-"? [0-9]+ ("." [0-9]+)?) { return { kind: "literal", value: Number(digits) }; }
  / word:("true" / "false" / "null") !NameCharacter { return { kind: "literal", value: JSON.parse(word) }; }
  / "'" value:$("''" / [^'])* "'" { return { kind: "literal", value: value.replaceAll("''", "'") }; }
  / '"' value:$('""' / [^"])* '"' { return { kind: "interpolation", text: value.replaceAll('""', '"') }; }
  / "[" _ items:List last:(_ ".." _ @Expression)? _ "]" {
      return last ? { kind: "binary", operator: "..", left: items[0] ?? last, right: last } : { kind: "list", items };
    }
  / "{" _ entries:(@Expression _ ":" _ @Expression)|.., _ "," _| _ "}" { return { kind: "map", entries }; }
  / "(" _ @Expression _ ")"

Name = $([a-zA-Z_] NameCharacter*)

NameCharacter = [a-zA-Z0-9_]

_ = [ \t\n]*
