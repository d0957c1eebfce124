import { SaxesParser } from 'saxes';
import { decodeText } from '../../../language/encoding.js';
import { quote } from '../file-problem.js';
import { overLimit, Refusal } from './draft.js';
import { MAX_XML_DEPTH, MAX_XML_ELEMENTS } from './limits.js';

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  /** The character data directly inside. */
  text: string;
  readonly at: number;
}

const DECLARATION_BYTES = 200;

/**
 * Decodes by the declared encoding. A byte-order mark or UTF-16 shows in the bytes, and outranks a declaration,
 * which editors leave as it was when they save in another encoding.
 */
export function decodeXml(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, DECLARATION_BYTES));
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']/.exec(head)?.[1];
  if (declared === undefined || /^(utf-?(8|16.*)|(us-)?ascii|unicode)$/i.test(declared)) return decodeText(bytes).text;
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    throw new Refusal('import-unsupported', `The encoding ${quote(declared)} is unknown. Save the file as UTF-8.`, 0);
  }
}

/** The root element. A document type is passed over: nothing is fetched, and no entity that it declares is expanded. */
export function parseXml(text: string): XmlElement {
  const start = Math.max(0, text.search(/\S/));
  const parser = new SaxesParser({ position: false, xmlns: false });
  const document: XmlElement = { name: '', attributes: {}, children: [], text: '', at: 0 };
  const open = [document];
  const here = (): number => Math.min(start + parser.position, text.length);
  const addText = (data: string): void => void (open[open.length - 1].text += data);
  let elements = 0;
  let ended = false;

  parser.on('opentag', ({ name, attributes }) => {
    const at = text.lastIndexOf('<', here() - 1);
    if (open.length > MAX_XML_DEPTH) throw overLimit(MAX_XML_DEPTH, 'nested elements', at);
    if (++elements > MAX_XML_ELEMENTS) throw overLimit(MAX_XML_ELEMENTS, 'XML elements', at);
    const element: XmlElement = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '', at };
    if (element.name !== 'graphics') open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    if (ended && open.length > 1) {
      const cause = `The file ends inside ${tag(open[open.length - 1])}. It may have been cut short.`;
      throw new Refusal('import-syntax', cause, text.trimEnd().length);
    }
    const advice = message.includes('undefined entity') ? ' Entities from a document type are never expanded.' : '';
    const cause = `The XML is not well formed: ${message.slice(0, 200).replace(/\.$/, '')}.${advice}`;
    throw new Refusal('import-syntax', cause, Math.max(0, here() - 1));
  });
  parser.write(text.slice(start));
  ended = true;
  parser.close();
  return document.children[0] ?? document;
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

export function childNamed(element: XmlElement, name: string): XmlElement | undefined {
  return element.children.find((child) => child.name === name);
}

/** For messages: `<place>`. */
export function tag({ name }: XmlElement): string {
  return `<${quote(name).slice(1, -1)}>`;
}
