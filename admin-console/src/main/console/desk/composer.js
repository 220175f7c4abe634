/** @import { Summary } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { h, useLayoutEffect, useRef } from '../lib.js';
import { strings } from '../strings.js';
import { idOf } from './store.js';
import { useStore } from './use-store.js';

const words = strings.composer;
const MAX_CHARACTERS = 10_000;

/** @param {{store: DeskStore, summary: Summary}} props */
export function Composer({ store, summary }) {
  useStore(store, 'draft');
  const field = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const id = idOf(summary);
  const text = store.drafts.text(id);
  // Not maxlength, which would silently cut a pasted text.
  const excess = text.trim().length - MAX_CHARACTERS;
  useLayoutEffect(() => field.current?.focus(), [summary.state]);

  if (summary.state === 'closed') {
    return text.trim() ? h('p', { class: 'unsent' }, h('strong', null, words.unsent), text) : null;
  }

  /** @param {Event} event */
  function send(event) {
    event.preventDefault();
    field.current?.focus();
    if (excess <= 0) void store.send(id);
  }

  return h(
    'form',
    { class: 'composer', onSubmit: send },
    h('textarea', {
      ref: field,
      name: 'reply',
      rows: 2,
      dir: 'auto',
      value: text,
      placeholder: summary.state === 'waiting' ? words.placeholderWaiting : words.placeholder,
      'aria-label': words.label,
      'aria-describedby': 'composer-hint',
      'aria-invalid': excess > 0,
      onInput: () => store.write(id, field.current?.value ?? ''),
      onKeyDown: (/** @type {KeyboardEvent} */ event) => {
        if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) send(event);
      },
    }),
    h('button', { class: 'primary', 'aria-disabled': !text.trim() || excess > 0 || store.busy.has(id) }, words.send),
    h(
      'p',
      { id: 'composer-hint', class: excess > 0 ? 'hint over' : 'hint' },
      excess > 0 ? words.tooLong(excess) : words.hint,
    ),
  );
}
