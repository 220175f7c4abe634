/** @import { Session, Summary } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { dotted, number } from '../format.js';
import { h, useLayoutEffect, useRef, useState } from '../lib.js';
import { Badge } from '../ui/layout.js';
import { Notice } from '../widgets.js';
import { stepFocus } from './keys.js';
import { Row } from './row.js';
import { strings } from './strings.js';

const words = strings.queue;
const GROUPS = /** @type {const} */ (['waiting', 'active', 'missed', 'closed']);
const PAGE_SIZE = 50;

/** @typedef {{store: DeskStore, session: Session}} Props */

/** @param {Props} props */
export const Queue = ({ store, session }) =>
  h(
    'div',
    { class: 'queue' },
    h(
      'nav',
      { 'aria-label': words.label, onKeyDown: (/** @type {KeyboardEvent} */ event) => stepFocus(event, '.row') },
      GROUPS.map((name) => h(Group, { store, session, name })),
    ),
    store.truncated && h(Notice, { tone: 'warning' }, words.truncated),
    h(Colleagues, { store }),
  );

/** @param {Props & {name: typeof GROUPS[number]}} props */
function Group({ store, session, name }) {
  const all = store.queue[name];
  const list = useRef(/** @type {HTMLUListElement | null} */ (null));
  const [wanted, turnTo] = useState(0);
  const last = Math.max(0, Math.ceil(all.length / PAGE_SIZE) - 1);
  const page = Math.min(wanted, last);
  const at = store.selected ? all.indexOf(store.selected) : -1;

  // Back to the front, where the most urgent are, once the call taker has moved on.
  useLayoutEffect(() => turnTo(Math.floor(Math.max(0, at) / PAGE_SIZE)), [store.selectedId, at >= 0]);
  useLayoutEffect(() => {
    (list.current?.querySelector('[aria-current=true]') ?? list.current?.firstElementChild)?.scrollIntoView({
      block: 'nearest',
    });
  }, [store.selectedId, at >= 0, page]);

  if (name === 'missed' && !all.length) return null;
  const first = page * PAGE_SIZE;
  const shown = all.slice(first, first + PAGE_SIZE);
  // One tab stop for each group, however long it is; the arrow keys do the rest.
  const tabStop = shown.find((summary) => summary === store.selected) ?? shown[0];
  const row = (/** @type {Summary} */ summary) =>
    h(Row, { key: summary.id, store, summary, session, tabStop: summary === tabStop });
  /** @type {(step: 'previous' | 'next', sign: string, to: number) => import('preact').ComponentChildren} */
  const turn = (step, sign, to) =>
    h(
      'button',
      {
        class: `small ${step}`,
        'aria-label': strings.table[step],
        'aria-disabled': to === page,
        onClick: () => turnTo(to),
      },
      sign,
    );
  return h(
    'section',
    { class: `group ${name}` },
    h(
      'div',
      { class: 'group-header' },
      h(
        'h2',
        null,
        words[name],
        name !== 'closed' && all.length > 0 && h('span', { class: 'count' }, number(all.length)),
      ),
      last > 0 &&
        h(
          'div',
          { class: 'pager' },
          h('span', null, `${number(first + 1)}–${number(first + shown.length)}`),
          turn('previous', '‹', Math.max(0, page - 1)),
          turn('next', '›', Math.min(last, page + 1)),
        ),
    ),
    shown.length
      ? h('ul', { ref: list }, shown.map(row))
      : h('p', { class: 'none' }, store.loaded ? words.empty[name === 'missed' ? 'closed' : name] : strings.loading),
  );
}

/** @param {{store: DeskStore}} props */
function Colleagues({ store }) {
  const takers = store.team.state?.takers ?? [];
  if (!takers.some(({ user }) => user !== store.user)) return null;
  const { ready, handling, available, away } = strings.availability;
  const line = (/** @type {typeof takers[number]} */ taker) => {
    const count = store.queue.active.filter((summary) => summary.taker === taker.user).length;
    return h(
      'li',
      { key: taker.user },
      h('span', null, dotted([taker.user, count > 0 && handling(count)])),
      h(Badge, { tone: taker.available ? 'good' : undefined }, taker.available ? available : away),
    );
  };
  return h(
    'details',
    { class: 'colleagues' },
    h('summary', null, ready(takers.filter((taker) => taker.available).length, takers.length)),
    h('ul', { tabIndex: 0 }, takers.map(line)),
  );
}
