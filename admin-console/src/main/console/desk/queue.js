/** @import { Session, Summary } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { callerName, dotted, timeOfDay } from '../format.js';
import { h, useLayoutEffect, useMemo, useRef } from '../lib.js';
import { strings } from './strings.js';
import { Elapsed, Notice } from '../widgets.js';
import { stepFocus } from './keys.js';
import { kindOf, marksOf } from './marks.js';
import { idOf } from './store.js';

const words = strings.queue;
const GROUPS = /** @type {const} */ (['waiting', 'active', 'missed', 'closed']);
const OVERDUE_SECONDS = 20;

/** @param {{store: DeskStore, queue: DeskStore['queue'], session: Session}} props */
export function Queue({ store, queue, session }) {
  const nav = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    nav.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }, [store.selectedId, store.selected?.state]);

  const onKeyDown = (/** @type {KeyboardEvent} */ event) => stepFocus(event, 'button');

  /** @param {typeof GROUPS[number]} state */
  function group(state) {
    const summaries = queue[state];
    if (state === 'missed' && !summaries.length) return null;
    // One tab stop for each group, however long it is; the arrow keys do the rest.
    const tabStop = summaries.find((summary) => summary === store.selected) ?? summaries[0];
    const row = (/** @type {Summary} */ summary) =>
      h(Row, { key: summary.id, store, summary, session, tabStop: summary === tabStop });
    const count = state !== 'closed' && summaries.length > 0 && h('span', { class: 'count' }, summaries.length);
    return h(
      'section',
      { class: `group ${state}` },
      h('h2', null, words[state], count),
      summaries.length
        ? h('ul', null, summaries.map(row))
        : h(
            'p',
            { class: 'none' },
            store.loaded ? words.empty[state === 'missed' ? 'closed' : state] : strings.loading,
          ),
    );
  }

  return h(
    'nav',
    { class: 'queue', 'aria-label': words.label, ref: nav, onKeyDown },
    GROUPS.map(group),
    store.truncated && h(Notice, { tone: 'warning' }, words.truncated),
  );
}

/** @typedef {{store: DeskStore, summary: Summary, session: Session, tabStop: boolean}} RowProps */

/**
 * Redrawn only when it changes, which keeps a long queue quick.
 * @param {RowProps} props
 */
function Row(props) {
  const { store, summary, tabStop } = props;
  const current = idOf(summary) === store.selectedId;
  const unread = current ? 0 : store.unread(summary);
  return useMemo(() => drawRow(props, current, unread), [summary, tabStop, current, unread]);
}

/**
 * @param {RowProps} props
 * @param {boolean} current
 * @param {number} unread
 */
function drawRow({ store, summary, session, tabStop }, current, unread) {
  const facts = [kindOf(summary), !session.psap && summary.psap, summary.taker];
  return h(
    'li',
    null,
    h(
      'button',
      {
        class: 'row',
        'data-call-id': summary.callId,
        'aria-current': current,
        tabIndex: tabStop ? 0 : -1,
        onClick: () => store.select(idOf(summary)),
      },
      h('bdi', { class: 'name' }, callerName(summary.caller)),
      summary.closedAt
        ? h('span', { class: 'elapsed' }, timeOfDay(summary.closedAt))
        : h(Elapsed, {
            since: summary.answeredAt ?? summary.startedAt,
            overdueAfter: summary.state === 'waiting' ? OVERDUE_SECONDS : undefined,
          }),
      h('bdi', { class: 'preview' }, summary.preview || standIn(summary)),
      h(
        'span',
        { class: 'facts' },
        h('span', null, dotted(facts)),
        unread > 0 && h('span', { class: 'mark unread' }, words.unread(unread)),
        marksOf(summary).map(({ label, tone }) => h('span', { class: `mark ${tone}` }, label)),
      ),
    ),
  );
}

/** @param {Summary} summary */
function standIn({ channel, state }) {
  if (channel !== 'call') return words.noText;
  return state === 'waiting' ? words.ringing : words.noMedia;
}
