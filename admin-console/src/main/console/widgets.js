/** @import { ComponentChildren } from 'preact' */
import { secondsSince } from './clock.js';
import { duration } from './format.js';
import { h, useEffect, useState } from './lib.js';
import { strings } from './strings.js';

/** @typedef {'info' | 'warning' | 'danger'} Tone */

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

/** One timer for all clocks, so that they tick together. */
const ticks = new EventTarget();
setInterval(() => ticks.dispatchEvent(new Event('tick')), 500);

/**
 * A running clock.
 * @param {{since: string, overdueAfter?: number}} props
 */
export function Elapsed({ since, overdueAfter = Infinity }) {
  const [, redraw] = useState(0);
  useEffect(() => {
    const tick = () => redraw(secondsSince(since));
    ticks.addEventListener('tick', tick);
    return () => ticks.removeEventListener('tick', tick);
  }, [since]);
  const seconds = secondsSince(since);
  return h(
    'span',
    { class: seconds >= overdueAfter ? 'elapsed overdue' : 'elapsed', role: 'timer' },
    duration(seconds),
  );
}
