import { element, xmlDocument } from '../xml-writer.js';
import type { FunctionBlock, Variable } from './function-block.js';

/** The schema asks for a date. A fixed one keeps the file the same for the same net. */
const CREATED = '1970-01-01T00:00:00';

/** A PLCopen TC6 XML 2.01 project that holds the function block. */
export function writePlcopen({ name, description, inputs, outputs, locals, body }: FunctionBlock): string {
  const scalings = ['fbd', 'ld', 'sfc'].flatMap((language) =>
    element(language, {}, element('scaling', { x: 1, y: 1 })),
  );
  const pou = element('pou', { name, pouType: 'functionBlock' }, [
    ...element('interface', {}, [
      ...element('inputVars', {}, inputs.flatMap(variable)),
      ...element('outputVars', {}, outputs.flatMap(variable)),
      ...element('localVars', {}, locals.flatMap(variable)),
    ]),
    ...element('body', {}, formattedText('ST', `${body.join('\n')}\n`)),
    ...formattedText('documentation', description.join('\n')),
  ]);
  return xmlDocument(
    element('project', { xmlns: 'http://www.plcopen.org/xml/tc6_0201' }, [
      ...element('fileHeader', {
        companyName: '',
        productName: 'pnguard',
        productVersion: 1,
        creationDateTime: CREATED,
      }),
      ...element('contentHeader', { name }, element('coordinateInfo', {}, scalings)),
      ...element('types', {}, [...element('dataTypes'), ...element('pous', {}, pou)]),
      ...element('instances', {}, element('configurations')),
    ]),
  );
}

function variable({ name, type, initial, comment }: Variable): string[] {
  return element('variable', { name }, [
    ...element('type', {}, element(type)),
    ...(initial ? element('initialValue', {}, element('simpleValue', { value: initial })) : []),
    ...(comment ? formattedText('documentation', comment) : []),
  ]);
}

function formattedText(name: string, text: string): string[] {
  return element(name, {}, element('xhtml', { xmlns: 'http://www.w3.org/1999/xhtml' }, text));
}
