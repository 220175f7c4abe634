/** @import { ComponentChildren } from 'preact' */
import { secondsSince } from './clock.js';
import { duration } from './format.js';
import { h, useEffect, useErrorBoundary, useState } from './lib.js';
import { strings } from './strings.js';

/** @typedef {'info' | 'good' | 'warning' | 'danger'} Tone */

export const Brand = () =>
  h('span', { class: 'brand' }, h('img', { src: 'logo.svg', alt: '', width: 26, height: 26 }), strings.product);

/** @param {{tone: Tone, children?: ComponentChildren}} props */
export const Notice = ({ tone, children }) =>
  h('p', { class: `notice ${tone}`, role: tone === 'danger' ? 'alert' : 'status' }, children);

/**
 * Stands in for content that is absent, loading or out of reach.
 * @param {{title: string, hint?: string, children?: ComponentChildren}} props
 */
export const Placeholder = ({ title, hint, children }) =>
  h('div', { class: 'placeholder' }, h('h2', null, title), hint && h('p', null, hint), children);

/**
 * Keeps a fault in showing one caller's data from taking the whole desk down.
 * @param {{children?: ComponentChildren}} props
 */
export function Guarded({ children }) {
  const [crash, retry] = useErrorBoundary((error) => console.error(error));
  return crash
    ? h(Placeholder, { title: strings.partCrashed }, h('button', { onClick: retry }, strings.tryAgain))
    : children;
}

/** One timer for all clocks, so that they tick together. */
const ticks = new EventTarget();
setInterval(() => ticks.dispatchEvent(new Event('tick')), 500);

/**
 * Redraws the calling component whenever the reading changes.
 * @template T
 * @param {() => T} read
 */
export function useTicking(read) {
  const [, redraw] = useState(read);
  useEffect(() => {
    const tick = () => redraw(read());
    ticks.addEventListener('tick', tick);
    return () => ticks.removeEventListener('tick', tick);
  });
  return read();
}

/**
 * A running clock.
 * @param {{since: string, overdueAfter?: number}} props
 */
export function Elapsed({ since, overdueAfter = Infinity }) {
  const seconds = useTicking(() => secondsSince(since));
  return h(
    'span',
    { class: seconds >= overdueAfter ? 'elapsed overdue' : 'elapsed', role: 'timer' },
    duration(seconds),
  );
}

/**
 * A term and its value for a `dl`; nothing where there is no value.
 * @type {(term: string, value: ComponentChildren) => ComponentChildren}
 */
export const entry = (term, value) =>
  (Array.isArray(value) ? value.some(Boolean) : value) ? [h('dt', null, term), h('dd', null, value)] : null;

/**
 * A sender's texts, each on its own line and in its own writing direction.
 * @param {(string | false | undefined)[]} texts
 */
export const lines = (texts) => texts.filter(Boolean).map((text) => h('p', null, h('bdi', null, text)));
