/** @import { NoteSheet } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { api, causeOf } from '../api.js';
import { timeOfDay } from '../format.js';
import { Fragment, h, useEffect, useLayoutEffect, useRef, useState } from '../lib.js';
import { Field } from '../ui/form.js';
import { Loaded } from '../ui/states.js';
import { useLoaded } from '../use-loaded.js';
import { Notice } from '../widgets.js';
import { noteKey } from './drafts.js';
import { strings } from './strings.js';

const words = strings.notes;

export const DISPOSITIONS = Object.entries(words.dispositions);

/**
 * A conversation's notes, kept up to date.
 * @param {DeskStore} store
 * @param {string} id
 */
export function useNotes(store, id) {
  const sheet = useLoaded(() => api.notes(id), [id]);
  useEffect(() => {
    const onNotes = (/** @type {Event} */ event) => {
      const { detail } = /** @type {CustomEvent} */ (event);
      if (!detail || detail === id) sheet.reload();
    };
    store.addEventListener('notes', onNotes);
    return () => store.removeEventListener('notes', onNotes);
  }, [id]);
  return sheet;
}

/** @param {{store: DeskStore, id: string, sheet: ReturnType<typeof useNotes>, asked: number}} props `asked` counts the shortcut */
export function Notes({ store, id, sheet, asked }) {
  const field = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const [, redraw] = useState('');
  const [error, setError] = useState('');
  const [busy, setBusy] = useState(false);
  const key = noteKey(id);
  useLayoutEffect(() => void (asked && field.current?.focus()), [asked]);

  /** @param {Promise<NoteSheet>} request */
  async function save(request) {
    setError('');
    setBusy(true);
    await request.then(
      (saved) => sheet.take(Promise.resolve(saved)),
      (failure) => setError(words.failed(causeOf(failure))),
    );
    setBusy(false);
  }

  /** @param {Event} event */
  function add(event) {
    event.preventDefault();
    const text = store.drafts.text(key);
    if (text.trim() && !busy) void save(api.note(id, text).then((saved) => (store.drafts.confirm(key, text), saved)));
  }

  function onInput() {
    store.drafts.write(key, field.current?.value ?? '');
    redraw(store.drafts.text(key));
  }

  /** @param {NoteSheet} loaded */
  const list = ({ notes }) =>
    notes.length
      ? h(
          'ul',
          { class: 'notes' },
          notes
            .toReversed()
            .map((note) =>
              h(
                'li',
                { key: note.id },
                h('p', { dir: 'auto' }, note.text),
                h('p', { class: 'minor' }, `${note.author} · ${timeOfDay(note.at)}`),
              ),
            ),
        )
      : h('p', { class: 'minor' }, words.hint);

  const disposition = sheet.value?.disposition;
  return h(
    Fragment,
    null,
    h(
      'form',
      { class: 'new-note', onSubmit: add },
      h('textarea', {
        ref: field,
        name: 'note',
        rows: 1,
        dir: 'auto',
        value: store.drafts.text(key),
        placeholder: words.placeholder,
        'aria-label': words.label,
        onInput,
        onKeyDown: (/** @type {KeyboardEvent} */ event) =>
          event.key === 'Enter' && !event.shiftKey && !event.isComposing ? add(event) : undefined,
      }),
      h('button', { class: 'small', 'aria-disabled': busy }, strings.save),
    ),
    error && h(Notice, { tone: 'danger' }, error),
    h(Loaded, { of: sheet, draw: list }),
    h(Field, {
      name: 'outcome',
      label: words.outcome,
      options: disposition ? DISPOSITIONS : [['', words.noOutcome], ...DISPOSITIONS],
      value: disposition ?? '',
      onValue: (/** @type {string} */ chosen) => chosen && save(api.dispose(id, chosen)),
    }),
  );
}
