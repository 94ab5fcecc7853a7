// Builds the trees of syntax.ts.

{
  const DEEPEST = 100;
  let depth = 0;
}

Expression = _ @Path _

Path = first:(SlashedStep / Step) rest:(_ @SlashedStep)* { return [first, ...rest]; }

SlashedStep
  = "//" _ test:Test predicates:Predicates { return { axis: "descendant", test, predicates }; }
  / "/" _ @Step

Step
  = ".." { error("there is no parent axis. Select the parent, and put the rest in a predicate: /a[/b]"); }
  / "." !NameCharacter !"*" predicates:Predicates { return { axis: "self", test: { kind: "any" }, predicates }; }
  / axis:Axis test:Test predicates:Predicates { return { ...axis, test, predicates }; }

Axis "a step"
  = name:Edge _ "::" _ {
      return ["child", "descendant", "self", "property"].includes(name) ? { axis: name } : { axis: "edge", edge: name };
    }
  / "@" { return { axis: "property" }; }
  / "." { return { axis: "dot" }; }
  / "" { return { axis: "child" }; }

Edge = Name

Test "a name, Type() or *"
  = "*" { return { kind: "any" }; }
  / name:Name _ "(" _ ")" { return { kind: "type", name }; }
  / name:Name { return { kind: "name", name }; }

Predicates = (_ @Predicate)*

Predicate
  = "[" _ operand:Condition _ "]" optional:(_ "?")? { return optional ? { kind: "optional", operand } : operand; }

// `and` and `or` have equal rank, and group to the right.
Condition
  = Deeper condition:Chain? &{ depth -= 1; return condition !== null; } { return condition; }

Deeper = "" {
    depth += 1;
    if (depth > DEEPEST) error(`its conditions nest more than ${DEEPEST} deep`);
  }

Chain
  = "not" &Space _ !"(" operand:Condition { return { kind: "not", operand }; }
  / left:Term rest:(_ @("and" / "or") !NameCharacter _ @Condition)? {
      return rest ? { kind: rest[0], left, right: rest[1] } : left;
    }

Term
  = "not" _ "(" _ operand:Condition _ ")" { return { kind: "not", operand }; }
  / "@" name:Name expected:Comparison { return { kind: "property", name, expected }; }
  / "." name:Name _ "(" _ args:Literal|.., _ "," _| _ ")" comparison:(value:Comparison { return { value }; })? {
      return { kind: "call", name, args, expected: comparison ? comparison.value : true };
    }
  / kind:("contains" / "starts-with") _ "(" _ subject:Argument _ "," _ part:Argument _ ")" {
      return { kind, subject, part };
    }
  / position:Integer { return { kind: "position", position }; }
  / value:Boolean { return { kind: "constant", value }; }
  / UnknownFunction
  / path:Path { return { kind: "exists", path }; }

UnknownFunction
  = name:Name &{ return !["not", "contains", "starts-with"].includes(name); } _ "(" _ [^)] {
      error(`${name} is not a function. Use contains or starts-with, or call a method as .${name}('…')`);
    }

Comparison
  = _ "=" _ @Literal
  / _ NotEqual

NotEqual "\"=\"" = "!=" { error("there is no != operator. Write not(@name='value')"); }

Argument
  = text:String { return { kind: "text", text }; }
  / path:Path { return { kind: "path", path }; }

Literal "a quoted value" = String / Integer / Boolean / "null" !NameCharacter { return null; }

String "a quoted value"
  = "'" @$[^']* "'"
  / '"' characters:("\\" @["\\] / [^"])* '"' { return characters.join(""); }
  / ['"] { error("this quote is never closed"); }

Integer "a number" = digits:$("-"? [0-9]+) !NameCharacter { return Number(digits); }

Boolean "a name" = word:("true" / "false") !NameCharacter { return word === "true"; }

Name "a name" = $NameCharacter+

NameCharacter = [a-zA-Z0-9._$#\u00c0-\u1fff\u3001-\ufdff-]

Space = [ \t\r\n]

// The lookahead keeps white space out of the list of what was expected.
_ = (&Space .)*
