grammar Pn

// syntax/keywords.ts decides where a word such as 'for' or 'on' is a keyword; elsewhere it is a name.

entry NetFile:
    statements+=Statement*;

Statement:
    Transitions | On | Places | Requirement | Restriction | Definition | GuardStatement | Units | Constants | Live
    | AllowDeadlock | NetName | For | If | Module | Import;

NetName:
    'net' name=NAME;

Import:
    'import' path=PATH;

Constants:
    'const' constants+=Constant (',' constants+=Constant)*;

Constant:
    name=NAME '=' value=Expression;

Definition:
    'define' name=NAME Indices? '=' value=Expression;

Places:
    spec?='spec'? 'place' places+=Place (',' places+=Place)*;

Place:
    name=NAME IndexRanges? ('=' initial=Expression)?;

IndexRange:
    first=Expression ('..' last=Expression)?;

Transitions:
    control=('controllable' | 'uncontrollable') transitions+=Transition (',' transitions+=Transition)*
    (':' Part)?
    guards+=Guard*;

Transition:
    name=NAME Indices?;

On:
    spec?='spec'? 'on' Targets ':' Part;

Alternative:
    (inputs+=Arc ('+' inputs+=Arc)*)? '->' (outputs+=Arc ('+' outputs+=Arc)*)? ('when' when=Expression)?
    | 'when' when=Expression;

Arc:
    Reference ({infer WeightedArc.weight=current} '*' place=Reference)?
    | {infer WeightedArc} weight=Amount '*' place=Reference;

Amount infers Expression:
    {infer NumberLiteral} digits=NUMBER
    | {infer Bracketed} '(' inner=Expression ')';

/** With indices, the guard of that one instance of a family. */
Guard:
    'guard' (Indices ':')? condition=Expression;

GuardStatement:
    GUARD_OF transition=Reference ':' condition=Expression;

Requirement:
    kind=('forbid' | 'goal') (label=NAME ':')? condition=Expression;

Restriction:
    FORBID_FIRING (label=NAME ':')? Targets sense=('when' | 'unless') condition=Expression;

Live:
    'live' Targets;

AllowDeadlock:
    {infer AllowDeadlock} 'allow' 'deadlock';

Module:
    'module' name=NAME ('(' (parameters+=Parameter (',' parameters+=Parameter)*)? ')')? body=Block;

Parameter:
    kind=('const' | 'place' | 'transition' | 'condition') name=NAME;

Units:
    'unit' units+=Unit (',' units+=Unit)*;

Unit:
    name=NAME IndexRanges? '=' module=ModuleReference ('(' (arguments+=Expression (',' arguments+=Expression)*)? ')')?;

ModuleReference:
    target=[Module:NAME];

For:
    'for' Variables body=Block;

If:
    branches+=Branch ('else' branches+=Branch)* ('else' otherwise=Block)?;

Branch:
    'if' condition=Expression body=Block;

Block:
    '{' statements+=Statement* '}';

Variable:
    name=NAME 'in' first=Expression '..' last=Expression;

fragment Part:
    alternatives+=Alternative ('|' alternatives+=Alternative)*;

fragment Targets:
    transitions+=Reference (',' transitions+=Reference)*;

fragment Variables:
    variables+=Variable (',' variables+=Variable)*;

fragment Indices:
    '[' indices+=Expression (',' indices+=Expression)* ']';

fragment IndexRanges:
    '[' indices+=IndexRange (',' indices+=IndexRange)* ']';

/**
 * Operators, loosest first: implies; or; and; not; comparisons; + and -; *, / and mod; unary -.
 * They are read as one flat chain, which syntax/precedence.ts groups. A rule for each level would cost the parser
 * twice the time and three times the stack.
 */
Expression:
    (Negation | Atom)
    ({infer Chain.operands+=current} (
        operators+=('and' | 'or' | 'implies' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '+' | '-' | '*' | '/' | 'mod')
        operands+=(Negation | Atom)
    )+)?;

Negation infers Expression:
    {infer Negation} operators+='not'+ operand=Atom;

Atom infers Expression:
    Reference
    | {infer NumberLiteral} digits=NUMBER
    | {infer Bracketed} '(' inner=Expression ')'
    | {infer Truth} word=('true' | 'false' | 'initial')
    | {infer Minus} operators+='-'+ operand=Atom
    | {infer Quantifier} kind=('sum' | 'all' | 'any') '(' Variables ':' body=Expression ')';

/** In `a.b.c`, the reference to `c` has `a.b` as its unit. */
Reference:
    target=[Referable:NAME] Indices? ({infer Reference.unit=current} '.' target=[Referable:NAME] Indices?)*;

type Referable = Constant | Definition | Parameter | Place | Transition | Unit | Variable;

// These two words each begin two forms, which differ only after a name of any length. The lexer looks that far ahead.
terminal GUARD_OF: /guard(?=[^:]+:)/;
terminal FORBID_FIRING: /forbid(?=[\s\S]+(when|unless))/;

terminal NUMBER: /[0-9]+/;
terminal PATH: STRING;
terminal NAME: WORD | STRING;
// The scanner narrows this to Unicode letters and digits.
terminal fragment WORD: /[\w\u00aa-\uffff]+/;
// A name has backticks and a path double quotes. Under this one name, the TextMate grammar colours both.
terminal fragment STRING: /`[^`]*`|"[^"]*"/;

hidden terminal WHITESPACE: /\s+/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal LINE_COMMENT: /\/\/[^\n\r]*/;
