/** @import { Replayed } from './types.js' */
import { call } from '../../api.js';
import { dateTime, number, worded } from '../../format.js';
import { Fragment, h } from '../../lib.js';
import { href } from '../../route.js';
import { Loaded, Notice, PagedTable, Table, useLoaded } from '../../ui.js';
import { words as routing } from './strings.js';

const words = routing.replay;
const DAY_MS = 86_400_000;

/** The server stops a replay after a minute. */
const TIMEOUT_MS = 75_000;

const named = (/** @type {string} */ destination) =>
  worded({ '(busy)': routing.busy, '(unlisted)': routing.unlisted }, destination);

const ENDS = [
  { title: words.from, cell: (/** @type {{from: string}} */ { from }) => named(from) },
  { title: words.to, cell: (/** @type {{to: string}} */ { to }) => h('strong', null, named(to)) },
];

/** The server runs one replay at a time. @type {Promise<unknown>} */
let running = Promise.resolve();

/** @type {(question: object) => Promise<Replayed>} */
function replay(question) {
  const answer = running.then(() => call('POST', 'routing/replay', question, TIMEOUT_MS));
  running = Promise.allSettled([answer]);
  return answer;
}

/**
 * What a draft would have done with the calls of the last days.
 * @param {{draft: {policy?: object | number, layer?: {name: string, version: number}}, days?: number, brief?: boolean}} props
 */
export function Replay({ draft, days = 7, brief }) {
  const loaded = useLoaded(() => replay({ ...draft, since: new Date(Date.now() - days * DAY_MS).toISOString() }), []);
  if (!loaded.value && !loaded.error) return h('p', { class: 'loading', role: 'status' }, words.running);
  return h('div', { class: 'replay stack' }, h(Loaded, { of: loaded, draw: (result) => h(Result, { result, brief }) }));
}

/** @param {{result: Replayed, brief?: boolean}} props */
function Result({ result: { calls, changed, uncertain, complete, moves, changes }, brief }) {
  if (!calls) return h(Notice, { tone: 'info' }, words.nothing);
  const summary = [
    words.result(number(changed), number(calls)),
    !complete && words.incomplete,
    uncertain > 0 && words.uncertain(number(uncertain)),
  ];
  /** @param {Replayed['changes'][number]} change */
  const why = ({ explanation, assumed, live, to }) => [
    explanation,
    h('p', { class: 'minor' }, [...assumed, live === to ? words.alreadyLive : ''].join(' ')),
  ];
  return h(
    Fragment,
    null,
    h(Notice, { tone: changed ? 'warning' : 'good' }, summary.filter(Boolean).join(' ')),
    changed > 0 &&
      h(Table, {
        label: words.moves,
        rows: moves,
        rowKey: ({ from, to }) => `${from} ${to}`,
        columns: [...ENDS, { title: words.calls, kind: 'numeric', cell: (move) => number(move.calls) }],
      }),
    changed > 0 &&
      !brief &&
      h(PagedTable, {
        label: words.changes,
        load: async () => changes,
        pageSize: 10,
        rowKey: ({ callId, at }) => `${callId} ${at}`,
        columns: [
          {
            title: words.call,
            kind: 'nowrap',
            cell: ({ callId, at }) => h('a', { href: href(['log'], { callId }) }, dateTime(at)),
          },
          ...ENDS,
          { title: words.why, cell: why },
        ],
      }),
  );
}
