import { SaxesParser } from 'saxes';
import { quote } from '../file-problem.js';
import { overLimit, ImportRefusal } from './draft.js';
import { MAX_XML_DEPTH, MAX_XML_ELEMENTS } from './limits.js';

/** Tools and people differ in how they capitalise, so the names of elements and attributes are in lower case. */
export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  /** The name as the file spells it. */
  readonly written: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  children: XmlElement[];
  /** The character data directly inside, without the white space after its children. */
  text: string;
  readonly at: number;
}

/** Shared by all that have none, since reading a large file is mostly allocating memory. */
const NO_CHILDREN: XmlElement[] = [];
const NO_ATTRIBUTES = {};

/** The root element. A document type is passed over: nothing is fetched, and no entity that it declares is expanded. */
export function parseXml(text: string): XmlElement {
  const start = Math.max(0, text.search(/\S/));
  const parser = new SaxesParser({ position: false, xmlns: false });
  const document: XmlElement = { name: '', written: '', attributes: {}, children: [], text: '', at: 0 };
  const open = [document];
  const here = (): number => Math.min(start + parser.position, text.length);
  const addText = (data: string): void => {
    const element = open[open.length - 1];
    if (element.children.length === 0 || data.trim() !== '') element.text += data;
  };
  const spellings = new Map<string, Pick<XmlElement, 'name' | 'written'>>();
  let elements = 0;
  let ended = false;

  parser.on('opentag', ({ name, attributes }) => {
    const at = text.lastIndexOf('<', here() - 1);
    if (open.length > MAX_XML_DEPTH) throw overLimit(MAX_XML_DEPTH, 'nested elements', at);
    if (++elements > MAX_XML_ELEMENTS) throw overLimit(MAX_XML_ELEMENTS, 'XML elements', at);
    let spelling = spellings.get(name);
    if (!spelling) {
      const written = name.slice(name.indexOf(':') + 1);
      spelling = { name: written.toLowerCase(), written };
      spellings.set(name, spelling);
    }
    const element: XmlElement = {
      name: spelling.name,
      written: spelling.written,
      attributes: inLowerCase(attributes),
      children: NO_CHILDREN,
      text: '',
      at,
    };
    const parent = open[open.length - 1];
    if (parent.children === NO_CHILDREN) parent.children = [element];
    else parent.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    if (ended && open.length > 1) {
      const cause = `The file ends inside ${tag(open[open.length - 1])}. It may have been cut short.`;
      throw new ImportRefusal('import-syntax', cause, text.trimEnd().length);
    }
    const advice = message.includes('undefined entity') ? ' Entities from a document type are never expanded.' : '';
    const cause = `The XML is not well formed: ${message.slice(0, 200).replace(/\.$/, '')}.${advice}`;
    throw new ImportRefusal('import-syntax', cause, Math.max(0, here() - 1));
  });
  parser.write(text.slice(start));
  ended = true;
  parser.close();
  return document.children[0] ?? document;
}

/** Of two names that differ only in case, one stays as it is written, and so is reported as unknown. */
function inLowerCase(attributes: Record<string, string>): Record<string, string> {
  // A plain object is much smaller and quicker than the parser's table.
  let copy: Record<string, string> | undefined;
  for (const written in attributes) {
    copy ??= {};
    const name = written.toLowerCase();
    copy[name !== written && (name in attributes || name in copy) ? written : name] = attributes[written];
  }
  return copy ?? NO_ATTRIBUTES;
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

export function childNamed(element: XmlElement, name: string): XmlElement | undefined {
  return element.children.find((child) => child.name === name);
}

/** For messages: `<place>`. */
export function tag({ written }: XmlElement): string {
  return `<${quote(written).slice(1, -1)}>`;
}
