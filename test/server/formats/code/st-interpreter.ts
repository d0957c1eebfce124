/**
 * Runs the text of an IEC 61131-3 function block or program: assignments, calls, IF and REPEAT over BOOL and the
 * signed integers. A program's `AT %I` and `AT %Q` variables are its inputs and outputs.
 * It is stricter than a compiler: an illegal or repeated name, a wrong type or an overflow throws.
 */
const TOKEN = /\s+|\(\*[^]*?\*\)|([A-Za-z_]\w*|\d+|%[IQ]X\d+\.\d+|:=|<=|>=|<>|[-+*<>=():;,.])/y;
const MAXIMA = { INT: 2n ** 15n - 1n, DINT: 2n ** 31n - 1n, LINT: 2n ** 63n - 1n };
const KEYWORDS = /^(IF|THEN|REPEAT|UNTIL|AND|OR|NOT|TRUE|FALSE|BOOL|[DL]?INT|VAR(_\w+)?|END_\w+|FUNCTION_BLOCK)$/;

/** Loosest first, as the standard ranks them. */
const LEVELS = [
  { OR: (a, b) => a || b },
  { AND: (a, b) => a && b },
  { '=': (a, b) => a === b, '<>': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b },
];

function require(condition, message) {
  if (!condition) throw new Error(message);
}

function tokenize(text) {
  const tokens = [];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length;) {
    const at = TOKEN.lastIndex;
    const match = TOKEN.exec(text);
    require(match, `unexpected text: ${text.slice(at, at + 20)}`);
    if (match[1]) tokens.push(match[1].toUpperCase());
    else require(!/\(\*|\/\*|\/\/|[{}]/.test(match[0].slice(2)), `a comment opens something: ${match[0]}`);
  }
  return tokens;
}

function fitting(value, type) {
  require(!(type in MAXIMA) || (value <= MAXIMA[type] && value >= -MAXIMA[type] - 1n), `${value} overflows ${type}`);
  return value;
}

/** A literal has no type of its own, and takes that of the other operand. */
function commonType(a, b) {
  require(a === b || ([a, b].includes('literal') && ![a, b].includes('BOOL')), `${a} does not go with ${b}`);
  return a === 'literal' ? b : a;
}

export class StructuredTextBlock {
  #variables = new Map();
  #tokens;
  #body;
  #library;

  /** `library` is the text of the one function block that it may have instances of. */
  constructor(text, library) {
    this.#tokens = tokenize(text).reverse();
    this.#library = library;
    const kind = this.#next();
    require(kind === 'FUNCTION_BLOCK' || kind === 'PROGRAM', `unexpected ${kind}`);
    this.name = this.#identifier();
    while (/^VAR(_INPUT|_OUTPUT)?$/.test(this.#peek())) this.#declarations(this.#next());
    this.#body = this.#statements(`END_${kind}`);
    require(this.#tokens.length === 0, 'text after the block');
  }

  /** One scan. Inputs keep their values between calls. */
  call(inputs = {}) {
    for (const [name, value] of Object.entries(inputs)) {
      const input = this.#variable(name, 'VAR_INPUT');
      input.value = input.type === 'BOOL' ? value : fitting(BigInt(value), input.type);
    }
    this.#body();
  }

  output(name) {
    const { value } = this.#variable(name, 'VAR_OUTPUT');
    return typeof value === 'bigint' ? Number(value) : value;
  }

  /** The inputs and outputs that start with `prefix`, in the order of their declaration. */
  pins(prefix) {
    return [...this.#variables.keys()].filter((name) => name.startsWith(prefix.toUpperCase()));
  }

  #variable(name, section) {
    const variable = this.#variables.get(name.toUpperCase());
    require(variable && (!section || variable.section === section), `${name} is not declared in ${section}`);
    return variable;
  }

  #peek = () => this.#tokens.at(-1);
  #next = () => this.#tokens.pop();
  #take = (token) => this.#peek() === token && this.#next();

  #expect(...tokens) {
    for (const token of tokens) require(this.#take(token), `expected ${token}, found ${this.#peek()}`);
  }

  #identifier() {
    const name = this.#next();
    require(/^[A-Z](_?[A-Z0-9])*$/.test(name) && !KEYWORDS.test(name), `illegal name ${name}`);
    return name;
  }

  #declarations(section) {
    while (!this.#take('END_VAR')) {
      const name = this.#identifier();
      require(!this.#variables.has(name), `${name} is declared twice`);
      const address = this.#take('AT') && this.#next();
      this.#expect(':');
      const type = this.#next();
      const value = this.#initialValue(type);
      this.#expect(';');
      const located = address && (address[1] === 'I' ? 'VAR_INPUT' : 'VAR_OUTPUT');
      this.#variables.set(name, { section: located || section, type, value });
    }
  }

  #initialValue(type) {
    if (type === 'BOOL') return false;
    if (type in MAXIMA) return fitting(BigInt(this.#take(':=') ? this.#next() : 0), type);
    const instance = this.#library && new StructuredTextBlock(this.#library);
    require(instance?.name === type, `unknown type ${type}`);
    return instance;
  }

  #statements(end) {
    const statements = [];
    do {
      statements.push(this.#statement());
      this.#expect(';');
    } while (!this.#take(end));
    return () => statements.forEach((statement) => statement());
  }

  #statement() {
    if (this.#take('IF')) {
      const [condition, body] = [this.#condition('THEN'), this.#statements('END_IF')];
      return () => condition() && body();
    }
    if (this.#take('REPEAT')) {
      const [body, condition] = [this.#statements('UNTIL'), this.#condition('END_REPEAT')];
      return () => {
        do body();
        while (!condition());
      };
    }
    const variable = this.#variable(this.#identifier());
    if (this.#take('(')) return this.#call(variable.value);
    require(variable.section !== 'VAR_INPUT', 'an input is assigned');
    this.#expect(':=');
    const { type, evaluate } = this.#expression();
    commonType(variable.type, type);
    return () => (variable.value = fitting(evaluate(), variable.type));
  }

  #call(instance) {
    const inputs = [];
    do {
      const name = this.#identifier();
      this.#expect(':=');
      const { type, evaluate } = this.#expression();
      commonType(instance.#variable(name, 'VAR_INPUT').type, type);
      inputs.push([name, evaluate]);
    } while (this.#take(','));
    this.#expect(')');
    return () => instance.call(Object.fromEntries(inputs.map(([name, evaluate]) => [name, evaluate()])));
  }

  #condition(end) {
    const { type, evaluate } = this.#expression();
    commonType('BOOL', type);
    this.#expect(end);
    return evaluate;
  }

  #expression(level = 0) {
    if (level === LEVELS.length) return this.#operand();
    let result = this.#expression(level + 1);
    while (Object.hasOwn(LEVELS[level], this.#peek())) {
      const [left, apply, right] = [result, LEVELS[level][this.#next()], this.#expression(level + 1)];
      const operands = commonType(left.type, right.type);
      require(level < 2 === (operands === 'BOOL'), `an operator is applied to ${operands}`);
      const type = level < 4 ? 'BOOL' : operands;
      const value = ({ evaluate }) => fitting(evaluate(), operands);
      result = { type, evaluate: () => fitting(apply(value(left), value(right)), type) };
    }
    return result;
  }

  #operand() {
    const token = this.#next();
    if (token === '(') {
      const inner = this.#expression();
      this.#expect(')');
      return inner;
    }
    if (token === 'NOT') {
      const { type, evaluate } = this.#operand();
      return { type: commonType('BOOL', type), evaluate: () => !evaluate() };
    }
    if (token === 'TRUE' || token === 'FALSE') return { type: 'BOOL', evaluate: () => token === 'TRUE' };
    if (/^\d/.test(token)) return { type: 'literal', evaluate: () => BigInt(token) };
    const named = this.#variable(token);
    const variable = this.#take('.') ? named.value.#variable(this.#next(), 'VAR_OUTPUT') : named;
    return { type: variable.type, evaluate: () => variable.value };
  }
}
