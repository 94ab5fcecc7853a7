// Builds the trees of syntax.ts: operations, or with `options.isScenarios` scenarios.
// Each token takes the white space after it. No two alternatives share a nested prefix, so time is linear.

{
  const DEEPEST = 50;
  const RESERVED = new Set([
    ..."editor generator reviewer predicate executor uses precondition postcondition param let".split(" "),
    ..."with when begin end do and or true false to from return default success".split(" "),
    ..."editWith reviewWith onSuccess onNoChange onFailure".split(" "),
    ...(options.isScenarios ? ["scenario", "given", "then"] : []),
  ]);
  // \b stays as written, because it is wanted in regular expressions and nowhere else.
  const ESCAPES = { n: "\n", r: "\r", t: "\t", f: "\f", b: "\\b", '"': '"', "'": "'", "\\": "\\" };
  const tokenEnds = new Map();
  let depth = 0;

  function span() {
    const { start, end } = range();
    return { at: start, end: tokenEnds.get(end) ?? end };
  }

  function tooDeep() {
    error(`This is nested more than ${DEEPEST} deep. Split it up.`);
  }

  /** `and` and `or` have equal rank, and group to the right. */
  function group(terms, operators) {
    if (operators.filter((operator, index) => operator !== operators[index + 1]).length + depth > DEEPEST) tooDeep();
    const groups = [];
    operators.forEach((kind, index) => {
      if (groups.at(-1)?.kind !== kind) groups.push({ kind, operands: [], at: terms[index].at, end: terms.at(-1).end });
      groups.at(-1).operands.push(terms[index]);
    });
    return groups.reduceRight((right, left) => ({ ...left, operands: [...left.operands, right] }), terms.at(-1));
  }
}

File = _ @(&{ return options.isScenarios; } @Scenario+ / !{ return options.isScenarios; } @Operation+)

// Operations

Operation
  = annotations:Annotation* kind:Kind name:Name declarations:Declaration* body:Body success:("success" K @String)? {
      return { annotations, kind, name, declarations, body, success: success ?? undefined };
    }

Kind "editor, generator, reviewer, predicate, executor"
  = @("editor" / "generator" / "reviewer" / "predicate" / "executor") K

Annotation = "@" name:Word value:Literal? { return { name: name.text, value: value?.value, at: offset() }; }

Declaration
  = Uses
  / kind:("precondition" / "postcondition") K name:Name { return { kind, name }; }
  / annotations:Annotation* "param" K name:Word ":" _ pattern:Pattern { return { kind: "param", annotations, name, pattern }; }
  / Let

Uses = "uses" K name:QualifiedName { return { kind: "uses", name }; }

Pattern
  = "@" name:Word { return { kind: "named", text: `@${name.text}`, at: offset() }; }
  / &("[" _ '"') "[" _ values:String|1.., "," _| "]" _ { return { kind: "list", values, at: offset() }; }
  / text:String { return { kind: "regex", text, at: offset() }; }
  / text:RestOfLine { return { kind: "regex", text: text.replace(/(?<=\$)\s+#.*/, ""), at: offset() }; }

Let = "let" K name:Word "=" _ value:(Query / Value) { return { kind: "let", name, value }; }

Query
  = "$(" expression:$QueryText ")" property:("." @Word)? _ {
      return { kind: "query", expression, property: property?.text, ...span() };
    }

QueryText = ("'" [^']* "'" / '"' ("\\" . / [^"\\])* '"' / [^()'"] / "(" Deeper QueryText Shallower ")")*

Body = script:Script { return [script]; } / (With / Run)+

Run = name:Name args:NamedArguments { return { kind: "run", name, args }; }

NamedArguments = first:NamedArgument rest:(("," _)? @NamedArgument)* { return [first, ...rest]; } / "" { return []; }

NamedArgument
  = name:(@Word "=" _) value:Atom { return { name, value }; }
  / Literal { error("A Rug's arguments need names. Write it as name = value."); }

With
  = "with" K type:TypeName ("(" _ Word ")" _)? alias:Id? condition:("when" K @Condition?)? (";" _)?
    Deeper steps:Steps? Shallower {
      return { kind: "with", type, alias: alias?.text, condition: condition ?? undefined, steps: steps ?? undefined, at: offset() };
    }

// A predicate's `with` has no steps, so the next one looks like its step. The compiler tells them apart.
Steps = "begin" K @Step* "end" K / step:Step { return [step]; }

Step = Do / With / Delegation

Do = "do" K call:Call (";" _)? { return { kind: "do", call }; }

Delegation
  = kind:("editWith" / "reviewWith") K name:Name args:NamedArguments Deeper outcomes:(@Outcome K @Step)* Shallower {
      return { kind, name, args, outcomes: Object.fromEntries(outcomes) };
    }

Outcome = "onSuccess" / "onNoChange" / "onFailure"

// Scenarios

Scenario
  = "scenario" !IdentifierPart [ \t]* title:RestOfLine debug:("debug" _ "=" _ @Boolean)? declarations:(Uses / Let)*
    "given" K sources:Source* runs:(Run+)? last:("when" K @Run)? "then" K outcome:(Ending / Condition) {
      const all = [...(runs ?? []), ...(last ? [last] : [])];
      if (all.length === 0) error("This scenario runs no Rug. Name one after when.");
      return { title, isDebug: debug === true, declarations, sources, runs: all, outcome, at: offset() };
    }

Source
  = "files" K "under" K directory:Path { return { kind: "directory", directory, ...span() }; }
  / path:Path "=" _ content:String { return { kind: "text", path, content, ...span() }; }
  / path:Path "from" K original:Path { return { kind: "copy", path, original, ...span() }; }
  / kind:("ArchiveRoot" / "Empty") K { return { kind, ...span() }; }

Path "a path" = String / @$[A-Za-z0-9_/.*%!$|-]+ _

Ending
  = name:("NoChange" / "NotApplicable" / "ShouldFail" / "MissingParameters" / "InvalidParameters") K {
      return { kind: "ending", name, ...span() };
    }

// Expressions

Condition
  = first:Term rest:(@("and" / "or") K @Term?)* {
      // `when x and begin` is legal: a missing condition is true.
      if (rest.slice(0, -1).some(([, term]) => !term)) error("A condition is missing between two operators.");
      const missing = { kind: "literal", value: true, ...span() };
      const joined = rest.filter(([operator, term]) => term || operator === "or");
      return group([first, ...joined.map(([, term]) => term ?? missing)], joined.map(([operator]) => operator));
    }

Term
  = "not" K Deeper operand:Term Shallower { return { kind: "not", operand, ...span() }; }
  / !("not" K) left:Value right:(Equals @Value)? { return right ? { kind: "equals", left, right, ...span() } : left; }

Equals "\"=\""
  = ("==" / "!=") { error("Compare with a single =, and negate with not."); }
  / "=" _

Value = Call / Operand

Call = first:Id rest:("." _ @Word)* args:Argument* { return { kind: "call", parts: [first, ...rest], args, ...span() }; }

Argument = (("to" / "from") K)? name:(@Id "=" !"=" _)? value:Atom { return { name: name ?? undefined, value }; }

Atom = Operand / name:Id { return { kind: "variable", name: name.text, ...span() }; }

Operand = Literal / Script / "(" _ Deeper @Condition Shallower ")" _

Script
  = "{" text:$ScriptText "}" _ { return { kind: "script", text, ...span() }; }
  / "{" { error("This { is never closed. Braces count even in JavaScript strings: write \\} for one that should not."); }

ScriptText = ("\\}" / [^{}] / "{" Deeper ScriptText Shallower "}")*

Literal "a value"
  = value:(String / Boolean / Integer) { return { kind: "literal", value, ...span() }; }

String "a string"
  = '"""' @$(!('"""' !'"') .)* '"""' _
  / !'"""' '"' characters:(Escape / [^"\\\n])* '"' _ { return characters.join(""); }
  / "'" @$[^']* "'" _
  / ["'] { error('This string is never closed. Use """ for one that spans lines.'); }

Escape
  = "\\" letter:[nrtfb"'\\] { return ESCAPES[letter]; }
  / "\\u" digits:$[0-9a-fA-F]|4| { return String.fromCharCode(Number.parseInt(digits, 16)); }
  / "\\" { error("This is no escape. Double the backslash, or use single quotes."); }

Integer = digits:$("-"? [0-9]+) K { return Number(digits); }

Boolean = word:("true" / "false") K { return word === "true"; }

// Tokens

Id "a name" = &[a-z_] word:Word &{ return !RESERVED.has(word.text); } { return word; }

Name "a Rug's name" = &[A-Z] @Word

Word "a name" = text:$Identifier _ { return { text, at: offset() }; }

TypeName "a type" = text:$Identifier|1.., "."| _ { return { text, at: offset() }; }

QualifiedName "a Rug's name" = text:$((IdentifierPart / "-")+)|1.., [.:]| _ { return { text, at: offset() }; }

Identifier = [A-Za-z_$] IdentifierPart*

IdentifierPart = [A-Za-z0-9_$\u00c0-\u1fff\u3001-\ud7ff]

RestOfLine "the rest of the line" = text:$[^\r\n]+ _ { return text.trim(); }

// Ends a keyword.
K = !IdentifierPart _

_ = Blank* { if (!tokenEnds.has(range().end)) tokenEnds.set(range().end, offset()); }

// The lookahead keeps it out of the list of what was expected.
Blank = &[ \t\r\n\f\u00a0#/] Skipped

Skipped "white space"
  = [ \t\r\n\f\u00a0]+
  / "#" [^\r\n]*
  / "/*" (!"*/" .)* "*/"
  / "/*" { error("This comment is never closed. End it with */."); }

// Always after a token that only one rule accepts, so a rule that fails between the two fails the file.
Deeper = "" { if (++depth > DEEPEST) tooDeep(); }

Shallower = "" { depth -= 1; }
