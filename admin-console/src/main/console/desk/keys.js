/** @import { DeskStore } from './store.js' */
import { h } from '../lib.js';
import { strings } from './strings.js';
import { idOf } from './store.js';

export const ANSWER_KEY = 'F2';
export const PHRASES_KEY = 'F8';
export const TRANSFER_KEY = 'F9';

/** @type {Record<string, number>} */
const ARROW_STEPS = { ArrowUp: -1, ArrowDown: 1 };

/**
 * Lets the arrow keys move the focus among some elements within the one that listens.
 * @param {KeyboardEvent} event
 * @param {string} selector
 */
export function stepFocus(event, selector) {
  const step = ARROW_STEPS[event.key];
  const within = /** @type {HTMLElement} */ (event.currentTarget);
  const stops = /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
  const at = stops.findIndex((stop) => stop === event.target);
  if (!step || event.altKey || at < 0) return;
  event.preventDefault();
  stops[at + step]?.focus();
}

/**
 * The shortcuts type no character on any keyboard layout, so they work while writing a reply.
 * @param {DeskStore} store
 * @param {KeyboardEvent} event
 */
export function onShortcut(store, event) {
  if (document.querySelector('dialog[open]')) return;
  const step = ARROW_STEPS[event.key];
  if (event.key === ANSWER_KEY && !event.repeat) {
    event.preventDefault();
    const next = store.selected?.state === 'waiting' ? store.selected : store.queue.waiting[0];
    if (next) void store.answer(idOf(next));
  } else if (event.key === PHRASES_KEY || event.key === TRANSFER_KEY) {
    event.preventDefault();
    const button = document.querySelector(`[aria-keyshortcuts=${event.key}]`);
    if (button instanceof HTMLElement) button.click();
  } else if (step && event.altKey) {
    event.preventDefault();
    const ids = Object.values(store.queue).flat().map(idOf);
    const next = ids[Math.max(0, ids.indexOf(store.selectedId) + step)];
    if (next) store.select(next);
  }
}

export function KeyHelp() {
  const help = [
    [ANSWER_KEY, strings.keys.answer],
    ['Alt + ↑ ↓', strings.keys.step],
    [PHRASES_KEY, strings.keys.phrases],
    [TRANSFER_KEY, strings.keys.transfer],
    ['Enter', strings.keys.send],
  ];
  return h(
    'dl',
    { class: 'keys' },
    help.flatMap(([key, meaning]) => [h('dt', null, h('kbd', null, key)), h('dd', null, meaning)]),
  );
}
