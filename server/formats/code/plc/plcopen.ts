import type { Dialect } from '../../targets.js';
import { element, xmlDocument } from '../../xml-writer.js';
import type { FunctionBlock, Variable } from './function-block.js';

/** The schema asks for a date. A fixed one keeps the file the same for the same net. */
const CREATED = '1970-01-01T00:00:00';

const XHTML = 'http://www.w3.org/1999/xhtml';

/** The schema allows any XHTML for a text, and each tool reads only the form that it writes. */
interface Form {
  readonly namespaces: Readonly<Record<string, string>>;
  text(text: string): string[];
  /** The element whose last child is the block's description. */
  readonly describes: 'pou' | 'interface';
}

const FORMS: Record<Dialect, Form> = {
  beremiz: {
    namespaces: { xmlns: 'http://www.plcopen.org/xml/tc6_0201', 'xmlns:xhtml': XHTML },
    text: (text) => element('xhtml:p', {}, text),
    describes: 'pou',
  },
  codesys: {
    namespaces: { xmlns: 'http://www.plcopen.org/xml/tc6_0200' },
    text: (text) => element('xhtml', { xmlns: XHTML }, text),
    describes: 'interface',
  },
};

/** A PLCopen TC6 XML project that holds the function block. */
export function writePlcopen(block: FunctionBlock, dialect: Dialect = 'beremiz'): string {
  const form = FORMS[dialect];
  const scalings = ['fbd', 'ld', 'sfc'].flatMap((language) =>
    element(language, {}, element('scaling', { x: 1, y: 1 })),
  );
  return xmlDocument(
    element('project', form.namespaces, [
      ...element('fileHeader', {
        companyName: '',
        productName: 'pnguard',
        productVersion: 1,
        creationDateTime: CREATED,
      }),
      ...element('contentHeader', { name: block.name }, element('coordinateInfo', {}, scalings)),
      ...element('types', {}, [...element('dataTypes'), ...element('pous', {}, pou(block, form))]),
      ...element('instances', {}, element('configurations')),
    ]),
  );
}

function pou({ name, description, inputs, outputs, locals, body }: FunctionBlock, form: Form): string[] {
  const declare = (variables: readonly Variable[]): string[] => variables.flatMap((each) => variable(each, form));
  const documentation = element('documentation', {}, form.text(description.join('\n')));
  return element('pou', { name, pouType: 'functionBlock' }, [
    ...element('interface', {}, [
      ...element('inputVars', {}, declare(inputs)),
      ...element('outputVars', {}, declare(outputs)),
      ...element('localVars', {}, declare(locals)),
      ...(form.describes === 'interface' ? documentation : []),
    ]),
    ...element('body', {}, element('ST', {}, form.text(`${body.join('\n')}\n`))),
    ...(form.describes === 'pou' ? documentation : []),
  ]);
}

function variable({ name, type, initial, comment }: Variable, form: Form): string[] {
  return element('variable', { name }, [
    ...element('type', {}, element(type)),
    ...(initial ? element('initialValue', {}, element('simpleValue', { value: initial })) : []),
    ...(comment ? element('documentation', {}, form.text(comment)) : []),
  ]);
}
