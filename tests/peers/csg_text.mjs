// Reads OpenSCAD's flat .csg text.

const TOKEN = new RegExp(
  String.raw`(?:\s+|//.*|/\*[^]*?\*/)*` +
    String.raw`([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|-?[$\w]+|"(?:[^"\\]|\\.)*"|[^]|$)`,
  'y',
);
const CONSTANTS = new Map([
  ['true', true], ['false', false], ['undef', undefined],
  ['inf', Infinity], ['-inf', -Infinity], ['nan', NaN],
]);

/** An error in the model, at a character offset of its text. */
export class ModelError extends Error {
  constructor(offset, message) {
    super(message);
    this.offset = offset;
  }
}

/** Parse .csg text into nodes {name, args, children, modifiers, offset}. */
export function parse(text) {
  let token;
  let end = 0;
  const offset = () => end - token.length;

  function advance() {
    const previous = token;
    TOKEN.lastIndex = end;
    token = TOKEN.exec(text)[1];
    end = TOKEN.lastIndex;
    return previous;
  }
  function unexpected(wanted) {
    const found = token === '' ? 'the end of the file' : `'${token}'`;
    return new ModelError(offset(), `expected ${wanted}, found ${found}`);
  }
  function accept(wanted) {
    if (token !== wanted) return false;
    advance();
    return true;
  }
  function expect(wanted) {
    if (!accept(wanted)) throw unexpected(`'${wanted}'`);
  }
  function list(close, item) {
    const items = [];
    while (!accept(close)) {
      if (items.length > 0) expect(',');
      items.push(item());
    }
    return items;
  }
  function value() {
    if (accept('[')) return list(']', value);
    if (CONSTANTS.has(token)) return CONSTANTS.get(advance());
    if (token.length > 1 && token[0] === '"') return advance().slice(1, -1);
    if (token === '' || Number.isNaN(Number(token))) throw unexpected('a value');
    return Number(advance());
  }
  const atName = () => /^[$A-Za-z_]/.test(token) && !CONSTANTS.has(token);
  function argument() {
    if (!atName()) return ['positional', value()];
    const name = advance();
    expect('=');
    return [name, value()];
  }
  function node() {
    let modifiers = '';
    while (/^[%#*!]$/.test(token)) modifiers += advance();
    if (!atName()) throw unexpected('a node');
    const result = { offset: offset(), name: advance(), modifiers, children: [] };
    expect('(');
    result.args = Object.fromEntries(list(')', argument));
    if (accept('{')) {
      while (!accept('}')) result.children.push(node());
    } else if (!accept(';')) {
      result.children.push(node());
    }
    return result;
  }

  const children = [];
  advance();
  while (token !== '') children.push(node());
  return { offset: 0, name: 'group', modifiers: '', args: {}, children };
}
