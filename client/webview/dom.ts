import { tokenWords } from '../../drawing/marking-label.js';
import type { Tokens } from '../../drawing/subjects.js';
import type { Svg } from '../../drawing/svg.js';

export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** Strings become text nodes. Nothing in the webview parses markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...present(children));
  return element;
}

function present(children: readonly Child[]): (Node | string)[] {
  return children.filter((child) => child !== false && child !== undefined);
}

export function button(content: Child | Child[], onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, ...[content].flat());
  element.addEventListener('click', onClick);
  return element;
}

export function toDom({ tag, attributes, children }: Svg): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  for (const child of children) element.append(typeof child === 'string' ? child : toDom(child));
  return element;
}

const ICONS = {
  zoomIn: 'M8 3v10M3 8h10',
  zoomOut: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  fold: 'M2.5 2.5h11v11h-11zM5 8h6',
  unfold: 'M2.5 2.5h11v11h-11zM5 8h6M8 5v6',
  arrange: 'M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z',
  legend: 'M2 4h2M6 4h8M2 8h2M6 8h8M2 12h2M6 12h8',
  reset: 'M3 8a5 5 0 1 0 1.6-3.7M4.3 1.5v3h3',
  back: 'M10 3L5 8l5 5',
  forward: 'M6 3l5 5-5 5',
  close: 'M4 4l8 8M12 4l-8 8',
};

export function iconButton(icon: keyof typeof ICONS, label: string, onClick: () => void, usable = true): HTMLElement {
  const path = { tag: 'path', attributes: { d: ICONS[icon] }, children: [] };
  const picture = toDom({ tag: 'svg', attributes: { viewBox: '0 0 16 16', 'aria-hidden': 'true' }, children: [path] });
  // A button that is really disabled would drop the keyboard's focus.
  const attributes = { class: 'icon', title: label, 'aria-label': label, 'aria-disabled': String(!usable) };
  return button(picture, () => usable && onClick(), attributes);
}

/** Replaces the content, and gives the focus to the control that takes the focused one's place. */
export function fill(container: HTMLElement, ...children: Child[]): void {
  const controls = (): HTMLElement[] => [...container.querySelectorAll<HTMLElement>('button, input, select')];
  const nameOf = (control: Element): string | null => control.getAttribute('aria-label') ?? control.textContent;
  const focused = controls().indexOf(document.activeElement as HTMLElement);
  const name = focused >= 0 && nameOf(document.activeElement!);
  container.replaceChildren(...present(children));
  if (focused < 0) return;
  const next = controls();
  const nearest = next.at(Math.min(focused, next.length - 1));
  const namesakes = next.filter((control) => nameOf(control) === name);
  (nearest && namesakes.includes(nearest) ? nearest : (namesakes[0] ?? nearest))?.focus();
}

/** Tells whether any of the values differs from the last call's, so that a part is rebuilt only then. */
export function changeDetector(): (...values: unknown[]) => boolean {
  let last: unknown[] | undefined;
  return (...values) => {
    const changed = values.some((value, index) => !last || value !== last[index]);
    last = values;
    return changed;
  };
}

/** The paper's notation, with real exponents. */
export function notation(tokens: Tokens): HTMLElement {
  const words = tokenWords(tokens).flatMap(({ text, exponent }, index) => [
    index > 0 && ' ',
    text,
    exponent && h('sup', {}, exponent),
  ]);
  return h('span', { class: 'notation' }, ...words);
}

/** `21,581 markings`, of a count that may be a long decimal string. */
export function amount(count: string | number, noun: string): string {
  return `${BigInt(count).toLocaleString('en')} ${noun}${Number(count) === 1 ? '' : 's'}`;
}
