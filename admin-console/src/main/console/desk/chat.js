/** @import { Summary } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { callerName, serviceName, timeOfDay } from '../format.js';
import { Fragment, h, useRef } from '../lib.js';
import { strings } from '../strings.js';
import { Elapsed, Notice, Placeholder } from '../widgets.js';
import { Composer } from './composer.js';
import { ANSWER_KEY, KeyHelp } from './keys.js';
import { marksOf } from './marks.js';
import { idOf } from './store.js';
import { Transcript } from './transcript.js';

const words = strings.chat;

/** @param {{store: DeskStore, queue: DeskStore['queue'], user: string}} props */
export function Chat({ store, queue, user }) {
  const summary = store.selected;
  return h(
    'main',
    { class: 'chat', 'aria-label': words.label },
    summary ? h(OpenChat, { key: summary.id, store, summary, user }) : h(NoChat, { store, queue }),
  );
}

/** @param {{store: DeskStore, queue: DeskStore['queue']}} props */
function NoChat({ store, queue }) {
  const next = queue.waiting[0];
  if (!store.loaded) return h(Placeholder, { title: strings.loading });
  if (next) {
    const answer = h(AnswerButton, { store, id: idOf(next), label: words.answerNext });
    return h(Placeholder, { title: words.someWaiting(queue.waiting.length) }, answer);
  }
  // "All quiet" would be a guess while offline.
  const quiet = !queue.active.length && store.connection === 'live';
  const text = quiet ? { title: words.idle, hint: words.idleHint } : { title: words.choose, hint: words.chooseHint };
  return h(Placeholder, text, h(KeyHelp, null));
}

/** @param {{store: DeskStore, summary: Summary, user: string}} props */
function OpenChat({ store, summary, user }) {
  const id = idOf(summary);
  const { detail, detailError } = store;
  const error = store.errors.get(id);
  const retry = h('button', { onClick: () => store.loadDetail() }, strings.tryAgain);
  const standIn = detailError
    ? h(Placeholder, { title: words.loadFailed, hint: detailError }, retry)
    : h(Placeholder, { title: strings.loading });
  return h(
    Fragment,
    null,
    h(
      'header',
      null,
      h(
        'div',
        null,
        h('h2', { title: callerName(summary.caller) }, h('bdi', null, callerName(summary.caller))),
        h('p', { class: 'status' }, serviceName(summary.service), ' · ', status(summary, user)),
      ),
      summary.state === 'waiting' && h(AnswerButton, { store, id, label: words.answer }),
      summary.state !== 'closed' && h(CloseButton, { store, summary }),
    ),
    h(
      'div',
      { class: 'notices' },
      marksOf(summary).map(
        ({ label, tone, hint }) => hint && h(Notice, { key: label, tone }, h('strong', null, label), hint),
      ),
      detail && detailError && h(Notice, { tone: 'warning' }, words.stale(detailError), retry),
    ),
    detail ? h(Transcript, { messages: detail.messages }) : standIn,
    h('footer', null, error && h(Notice, { tone: 'danger' }, error), h(Composer, { store, summary })),
  );
}

/** @type {(summary: Summary, user: string) => import('preact').ComponentChildren} */
function status({ state, taker, startedAt, answeredAt, closedAt, closedBy }, user) {
  switch (state) {
    case 'waiting':
      return [words.waitingFor, ' ', h(Elapsed, { since: startedAt })];
    case 'active':
      return [
        taker === user ? words.withYou : words.withTaker(taker ?? ''),
        ' ',
        h(Elapsed, { since: answeredAt ?? startedAt }),
      ];
    case 'closed':
      return [words.closedBy[closedBy ?? 'system'], closedAt && `, ${timeOfDay(closedAt)}`];
  }
}

/** @param {{store: DeskStore, id: string, label: string}} props */
const AnswerButton = ({ store, id, label }) =>
  h(
    'button',
    { class: 'primary answer', 'aria-keyshortcuts': ANSWER_KEY, onClick: () => store.answer(id) },
    label,
    h('kbd', { 'aria-hidden': true }, ANSWER_KEY),
  );

/** @param {{store: DeskStore, summary: Summary}} props */
function CloseButton({ store, summary }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  return h(
    Fragment,
    null,
    h('button', { class: 'close', onClick: () => dialog.current?.showModal() }, words.close),
    h(
      'dialog',
      { ref: dialog, 'aria-labelledby': 'close-title' },
      h('h2', { id: 'close-title' }, words.closeTitle),
      h('p', null, words.closeHint),
      summary.undelivered > 0 && h(Notice, { tone: 'warning' }, words.closeUndelivered),
      h(
        'form',
        { method: 'dialog' },
        h('button', null, words.keepOpen),
        h('button', { class: 'destructive', onClick: () => store.close(idOf(summary)) }, words.close),
      ),
    ),
  );
}
