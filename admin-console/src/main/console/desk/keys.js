/** @import { DeskStore } from './store.js' */
import { h } from '../lib.js';
import { strings } from '../strings.js';
import { idOf } from './store.js';

export const ANSWER_KEY = 'F2';

/** @type {Record<string, number>} */
export const ARROW_STEPS = { ArrowUp: -1, ArrowDown: 1 };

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
    ['Enter', strings.keys.send],
  ];
  return h(
    'dl',
    { class: 'keys' },
    help.flatMap(([key, meaning]) => [h('dt', null, h('kbd', null, key)), h('dd', null, meaning)]),
  );
}
