import { grouped } from '../../language/problem.js';
import { diagnose } from '../diagnostics/diagnose.js';
import { inexactTransitions } from '../diagnostics/rules/guards.js';
import { counted } from '../diagnostics/wording.js';
import { element, paragraph, type Content } from './html.js';
import type { Review } from './review.js';

export type Tone = 'good' | 'open' | 'bad';

/** The verdict is on the file as it is written, since that is what becomes code. */
export function verdict({ synthesis, check }: Review): [Tone, string] {
  if (!check) return ['bad', 'No controller exists.'];
  if (check.status === 'limit')
    return ['open', 'The file is not verified: the check of its written guards had to stop.'];
  const inexact = inexactTransitions(synthesis.findings).length;
  if (check.status === 'violated') {
    const cause = inexact > 0 ? ` ${counted(inexact, 'guard')} must be added or mended.` : '';
    return ['bad', `With the guards written in the file, a requirement is violated.${cause}`];
  }
  const holds = `With the guards written in the file, every requirement holds in ${counted(check.reachable!, 'reachable marking')}.`;
  if (synthesis.status !== 'ok') return ['open', `${holds} Whether a controller could allow more is unknown.`];
  return inexact > 0
    ? ['open', `${holds} They hold back more than they must.`]
    : ['good', `${holds} No controller can allow more.`];
}

export function verdictSection(review: Review): Content {
  const { net, synthesis } = review;
  const [tone, sentence] = verdict(review);
  const controllable = net.transitions.filter((transition) => transition.controllable).length;
  const size = `The net has ${counted(net.places.length, 'place')} and ${counted(net.transitions.length, 'transition')}, ${grouped(controllable)} of them controllable.`;
  const controller =
    synthesis.status === 'ok' &&
    ` A controller exists. It admits ${counted(synthesis.admissible, 'marking')} and needs ${counted(synthesis.guards.length, 'guard')}.`;
  const exactness =
    review.guards.length > 0 &&
    ' Each guard below was verified exact on all of those markings: it holds back every firing after which a requirement could be lost, and no other.';
  return [
    element('p', { class: `verdict ${tone}` }, sentence),
    paragraph(size, controller, exactness),
    element(
      'p',
      { class: 'aside' },
      'All of this is about the model. Whether the plant behaves like it was not checked.',
    ),
  ];
}

/** The diagnostics, but for the missing guards, which have their own section. */
export function findingsSection({ parsed, synthesis, check }: Review): Content {
  const ofCheck = check?.findings.filter(({ code }) => check.status === 'limit' || code === 'violated') ?? [];
  const diagnostics = [
    ...(check ? diagnose({ text: '', parsed, answer: { ...check, findings: ofCheck } }) : []),
    ...diagnose({ text: '', parsed, answer: synthesis }).filter(({ code }) => code !== 'guard-missing'),
  ];
  const distinct = new Map(diagnostics.map((diagnostic) => [diagnostic.message, diagnostic]));
  if (distinct.size === 0) return undefined;
  return Array.from(distinct.values(), ({ severity, message }) => {
    const [headline, ...details] = message.split('\n');
    return [
      paragraph(element('strong', {}, `${severity}: `), headline),
      details.length > 0 && element('pre', {}, details.join('\n')),
    ];
  });
}
