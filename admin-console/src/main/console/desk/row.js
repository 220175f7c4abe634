/** @import { Session, Summary } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { callerName, dotted, timeOfDay } from '../format.js';
import { h, useMemo } from '../lib.js';
import { Elapsed } from '../widgets.js';
import { ChannelIcon } from './icons.js';
import { kindOf, marksOf } from './marks.js';
import { idOf } from './store.js';
import { strings } from './strings.js';

const words = strings.queue;
const OVERDUE_SECONDS = 20;

/** @typedef {{store: DeskStore, summary: Summary, session: Session, tabStop: boolean}} RowProps */

/**
 * A conversation in the queue. Redrawn only when it changes, which keeps a long queue quick.
 * @param {RowProps} props
 */
export function Row(props) {
  const { store, summary, tabStop } = props;
  const current = idOf(summary) === store.selectedId;
  const unread = current ? 0 : store.unread(summary);
  // Many who use real-time text never end a line.
  const typed = store.calls.get(idOf(summary))?.parties.find(({ role }) => role === 'caller')?.typing;
  return useMemo(() => drawRow(props, current, unread, typed), [summary, tabStop, current, unread, typed]);
}

/** @type {(props: RowProps, current: boolean, unread: number, typed?: string) => import('preact').VNode<any>} */
function drawRow({ store, summary, session, tabStop }, current, unread, typed) {
  const { state, taker, closedAt } = summary;
  const own = taker === session.user;
  return h(
    'li',
    null,
    h(
      'button',
      {
        class: own ? 'row own' : 'row',
        'data-call-id': summary.callId,
        'aria-current': current,
        tabIndex: tabStop ? 0 : -1,
        onClick: () => store.select(idOf(summary)),
      },
      h(ChannelIcon, { summary }),
      h('bdi', { class: 'name' }, callerName(summary.caller)),
      closedAt
        ? h('span', { class: 'elapsed' }, timeOfDay(closedAt))
        : h(Elapsed, {
            since: summary.answeredAt ?? summary.startedAt,
            overdueAfter: state === 'waiting' ? OVERDUE_SECONDS : undefined,
          }),
      h('bdi', { class: 'preview' }, typed || summary.preview || standIn(summary)),
      h(
        'span',
        { class: 'facts' },
        h('span', null, dotted([kindOf(summary), !session.psap && summary.psap, own ? words.you : taker])),
        typed && !current && h('span', { class: 'mark unread' }, strings.transcript.live),
        unread > 0 && h('span', { class: 'mark unread' }, words.unread(unread)),
        marksOf(summary).map(({ label, tone }) => h('span', { class: `mark ${tone}` }, label)),
      ),
    ),
  );
}

/** @param {Summary} summary */
function standIn({ channel, state }) {
  if (channel !== 'call') return words.noText;
  return state === 'waiting' ? words.ringing : words.onTheLine;
}
