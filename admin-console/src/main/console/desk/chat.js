/** @import { Phrases, Summary } from '../types.js' */
/** @import { Signals } from './signals.js' */
/** @import { DeskStore } from './store.js' */
import { RecordingPlayer } from '../recording/player.js';
import { callerName, timeOfDay } from '../format.js';
import { Fragment, h } from '../lib.js';
import { strings } from './strings.js';
import { Elapsed, Guarded, Notice, Placeholder } from '../widgets.js';
import { DialogButton } from '../ui/dialog.js';
import { CallPanels } from './call-panels.js';
import { Composer } from './composer.js';
import { ANSWER_KEY, KeyHelp } from './keys.js';
import { kindOf, marksOf } from './marks.js';
import { RoomBar } from './room.js';
import { idOf } from './store.js';
import { Transcript } from './transcript.js';
import { TransferButton } from './transfer.js';

const words = strings.chat;

/** @typedef {{store: DeskStore, user: string, signals: Signals, phrases?: Phrases}} Tools */

/** @param {Tools & {queue: DeskStore['queue']}} props */
export function Chat({ queue, ...tools }) {
  const { store } = tools;
  const summary = store.selected;
  return h(
    'main',
    { class: 'chat', 'aria-label': words.label },
    summary && h(Heading, { key: `heading ${summary.id}`, summary, ...tools }),
    h(CallPanels, { store, queue, user: tools.user }),
    summary ? h(OpenChat, { key: summary.id, summary, ...tools }) : h(NoChat, { store, queue }),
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

/** @param {Tools & {summary: Summary}} props */
function Heading({ store, summary, user }) {
  const id = idOf(summary);
  return h(
    'header',
    null,
    h(
      'div',
      null,
      h('h2', { title: callerName(summary.caller) }, h('bdi', null, callerName(summary.caller))),
      h('p', { class: 'status' }, kindOf(summary), ' · ', status(summary, user)),
    ),
    summary.state === 'waiting' && h(AnswerButton, { store, id, label: words.answer }),
    summary.canSend &&
      summary.channel === 'chat' &&
      summary.transfer?.state !== 'negotiating' &&
      h(TransferButton, { store, id }),
    summary.state !== 'closed' && h(CloseButton, { store, summary }),
  );
}

/** @param {Tools & {summary: Summary}} props */
function OpenChat({ store, summary, signals, phrases }) {
  const id = idOf(summary);
  const { detail, detailError } = store;
  // A failed transfer has a notice of its own, which every call taker sees.
  const fault = summary.transfer?.fault;
  const failure = store.errors.get(id);
  const error = fault && failure?.includes(fault) ? undefined : failure;
  const retry = h('button', { onClick: () => store.loadDetail() }, strings.tryAgain);
  const standIn = detailError
    ? h(Placeholder, { title: words.loadFailed, hint: detailError }, retry)
    : h(Placeholder, { title: strings.loading });
  return h(
    Fragment,
    null,
    h(
      'div',
      { class: 'notices' },
      marksOf(summary).map(
        ({ label, tone, hint }) => hint && h(Notice, { key: label, tone }, h('strong', null, label), hint),
      ),
      detail && detailError && h(Notice, { tone: 'warning' }, words.stale(detailError), retry),
    ),
    summary.channel === 'call' && h(Guarded, null, h(RecordingPlayer, { summary })),
    summary.channel === 'pemea' && h(RoomBar, { summary }),
    detail ? h(Guarded, null, h(Transcript, { detail, typing: summary.typing, phrases })) : standIn,
    h('footer', null, error && h(Notice, { tone: 'danger' }, error), h(Composer, { store, summary, signals, phrases })),
  );
}

/** @type {(summary: Summary, user: string) => import('preact').ComponentChildren} */
function status({ state, channel, outcome, taker, startedAt, answeredAt, closedAt, closedBy }, user) {
  switch (state) {
    case 'waiting':
      return [channel === 'call' ? words.ringingFor : words.waitingFor, ' ', h(Elapsed, { since: startedAt })];
    case 'active':
      return [
        taker === user ? words.withYou : words.withTaker(taker ?? ''),
        ' ',
        h(Elapsed, { since: answeredAt ?? startedAt }),
      ];
    case 'closed':
      return [
        outcome ? words.outcomes[outcome] : words.closedBy[closedBy ?? 'system'],
        closedAt && `, ${timeOfDay(closedAt)}`,
      ];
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
  const { label, title, hint } =
    summary.channel === 'call' ? words.endCall : summary.channel === 'alert' ? words.closeAlert : words.closeChat;
  return h(
    DialogButton,
    { class: 'close', label, title },
    h('p', null, hint),
    summary.undelivered > 0 && h(Notice, { tone: 'warning' }, words.closeUndelivered),
    h(
      'form',
      { method: 'dialog' },
      h('button', null, words.keepOpen),
      h('button', { class: 'destructive', onClick: () => store.close(idOf(summary)) }, label),
    ),
  );
}
