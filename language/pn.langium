grammar Pn

// syntax/scanner.ts decides where a word such as 'for' or 'sum' is a keyword; elsewhere it is a name.

entry NetFile:
    statements+=Statement*;

Statement:
    Transition | Places | Requirement | Constants | Live | AllowDeadlock | NetName | For | If;

NetName:
    'net' name=NAME;

Constants:
    'const' constants+=Constant (',' constants+=Constant)*;

Constant:
    name=NAME '=' value=Expression;

Places:
    spec?='spec'? 'place' places+=Place (',' places+=Place)*;

Place:
    name=NAME ('[' indices+=IndexRange (',' indices+=IndexRange)* ']')? ('=' initial=Expression)?;

IndexRange:
    first=Expression ('..' last=Expression)?;

Transition:
    control=('controllable' | 'uncontrollable') name=NAME Indices? ':'
    (inputs+=Arc ('+' inputs+=Arc)*)? '->' (outputs+=Arc ('+' outputs+=Arc)*)?
    ('when' when=Expression)?
    guards+=Guard*;

Arc:
    (weight=Weight '*')? target=[Value:NAME] Indices?;

Weight infers Expression:
    {infer ValueReference} target=[Value:NAME]
    | {infer NumberLiteral} digits=NUMBER
    | {infer Bracketed} '(' inner=Expression ')';

/** With indices, the guard of that one instance of a family. */
Guard:
    'guard' (Indices ':')? condition=Expression;

Requirement:
    kind=('forbid' | 'goal') (label=NAME ':')? condition=Expression;

Live:
    'live' transitions+=TransitionReference (',' transitions+=TransitionReference)*;

TransitionReference:
    target=[Transition:NAME] Indices?;

AllowDeadlock:
    {infer AllowDeadlock} 'allow' 'deadlock';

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

fragment Variables:
    variables+=Variable (',' variables+=Variable)*;

fragment Indices:
    '[' indices+=Expression (',' indices+=Expression)* ']';

/**
 * Operators, loosest first: or; and; not; comparisons; + and -; *, / and mod; unary -.
 * They are read as one flat chain, which syntax/precedence.ts groups. A rule for each level would cost the parser
 * twice the time and three times the stack.
 */
Expression:
    (Negation | Atom)
    ({infer Chain.operands+=current} (
        operators+=('or' | 'and' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '+' | '-' | '*' | '/' | 'mod')
        operands+=(Negation | Atom)
    )+)?;

Negation infers Expression:
    {infer Negation} operators+='not'+ operand=Atom;

Atom infers Expression:
    {infer ValueReference} target=[Value:NAME] Indices?
    | {infer NumberLiteral} digits=NUMBER
    | {infer Bracketed} '(' inner=Expression ')'
    | {infer Truth} word=('true' | 'false' | 'initial')
    | {infer Minus} operators+='-'+ operand=Atom
    | {infer Quantifier} kind=('sum' | 'all' | 'any') '(' Variables ':' body=Expression ')';

type Value = Constant | Place | Variable;

terminal NUMBER: /[0-9]+/;
terminal NAME: WORD | STRING;
// The scanner narrows this to Unicode letters and digits.
terminal fragment WORD: /[\w\u00aa-\uffff]+/;
// Under this name, the TextMate grammar colours names in backticks.
terminal fragment STRING: /`[^`]*`/;

hidden terminal WHITESPACE: /\s+/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal LINE_COMMENT: /\/\/[^\n\r]*/;
