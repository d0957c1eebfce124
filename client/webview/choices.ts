import type { Folds } from '../../drawing/net/scene.js';
import type { MarkingId } from '../../drawing/subjects.js';
import type { SavedDocument } from '../view/protocol.js';
import type { GraphQuery } from '../../server/lsp/protocol.js';
import type { Viewpoint } from './camera.js';

export type Selection =
  { readonly kind: 'marking'; readonly id: MarkingId } | { readonly kind: 'transition'; readonly name: string };

/** All that the user has chosen, and so all that must outlive a save or a reload. */
export interface Choices extends SavedDocument, Pick<GraphQuery, 'system' | 'focus' | 'wholeIfSmall' | 'expanded'> {
  readonly tab: 'graph' | 'net' | 'both';
  readonly find: string;
  readonly selection?: Selection;
  /** The token game. Steps past `position` were taken back, or are still to be replayed. */
  readonly trace: readonly string[];
  readonly position: number;
  readonly guards: boolean;
  readonly folds: Folds;
  /** Absent until the user pans or zooms a picture. */
  readonly viewpoints: { readonly graph?: Viewpoint; readonly net?: Viewpoint };
}

export function firstChoices(uri: string, tab: Choices['tab'] = 'graph'): Choices {
  return {
    uri,
    tab,
    system: 'plant',
    focus: { kind: 'initial' },
    wholeIfSmall: true,
    expanded: [],
    find: '',
    trace: [],
    position: 0,
    guards: true,
    folds: {},
    viewpoints: {},
  };
}
