/** One HTML page to file with a design. It loads nothing and runs no script, and the same input gives the same bytes. */
import { createHash } from 'node:crypto';
import { version } from '../../package.json';
import { guardsSection } from './guards-section.js';
import { code, element, Html, markupOf, paragraph, type Content } from './html.js';
import { requirementsSection } from './requirements-section.js';
import type { Review } from './review.js';
import { STYLE } from './style.js';
import { findingsSection, verdictSection } from './verdict-section.js';

const HEAD = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>${STYLE}</style>
`;

export function reportPage(review: Review): string {
  const title = `Controller of ${review.net.name ?? baseName(review.fileName)}`;
  const sections: [string, Content][] = [
    ['What was verified', verdictSection(review)],
    ['Requirements', requirementsSection(review)],
    ['Guards', guardsSection(review)],
    ['Findings', findingsSection(review)],
    ['The net', picture(review)],
    ['Sources', sources(review)],
  ];
  const body = sections.map(
    ([heading, content]) => content && [element('section', {}, element('h2', {}, heading), content), '\n'],
  );
  return `${HEAD}${markupOf([element('title', {}, title), '\n', element('h1', {}, title), '\n', body])}</html>\n`;
}

function picture({ picture }: Review): Content {
  if (picture === undefined) return paragraph('The net is too large to draw.');
  return element('figure', {}, new Html(picture.slice(picture.indexOf('<svg'))));
}

function sources({ fileName, bytes, parsed }: Review): Content {
  const imported = parsed.program?.files.slice(1).map(({ file, text }) => [file, text] as const) ?? [];
  const constants = parsed.source?.constants.map(({ name, value }) => `${name} = ${value}`) ?? [];
  return [
    paragraph(`Made by pnguard ${version} from these files, each given with its SHA-256.`),
    [[fileName, bytes] as const, ...imported].map(([file, content]) =>
      paragraph(baseName(file), ' ', code(createHash('sha256').update(content).digest('hex'))),
    ),
    constants.length > 0 && paragraph('Constants: ', code(constants.join(', '))),
  ];
}

function baseName(file: string): string {
  return file.replace(/^.*[\\/]/, '');
}
