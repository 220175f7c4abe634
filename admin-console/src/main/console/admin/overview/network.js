/** @import { Tone } from '../../widgets.js' */
import { dotted, number, timeOfDay, worded } from '../../format.js';
import { h } from '../../lib.js';
import { Badge, Elapsed, PagedTable, Panel } from '../../ui.js';
import { words as routing } from '../routing/strings.js';
import { words } from './strings.js';

/** @typedef {{id: string, name: string, state: string, length: number, maxLength: number, takers: number, active: number, waitingSince?: string}} Queue */

const OVERDUE_SECONDS = 20;
const PAGE_SIZE = 10;

/** @type {Record<string, Tone>} */
const TONES = {
  up: 'good',
  active: 'good',
  impaired: 'warning',
  inactive: 'warning',
  disabled: 'warning',
  down: 'danger',
  refusing: 'danger',
  silent: 'danger',
  full: 'danger',
};

/** @type {(names: Record<string, string>, state: string) => import('preact').ComponentChildren} */
const badge = (names, state) => h(Badge, { tone: TONES[state] }, worded(names, state));

/** @param {{elements: {id: string, health: string, figures: Record<string, number>}[]}} props */
export const Elements = ({ elements }) =>
  h(
    'ul',
    { class: 'elements', 'aria-label': words.elements.title },
    elements.map(({ id, health, figures }) =>
      h(
        'li',
        { key: id, 'data-element': id },
        h('strong', null, worded(words.elements.names, id)),
        badge(words.health, health),
        h(
          'p',
          { class: 'minor' },
          dotted(
            Object.entries(figures).map(
              ([name, value]) =>
                (name !== 'policy' || value > 0) && `${worded(words.elements.figures, name)} ${number(value)}`,
            ),
          ),
        ),
      ),
    ),
  );

/** @param {{queues: Queue[]}} props */
export const Queues = ({ queues }) =>
  h(
    Panel,
    { title: words.queues.title, class: 'queues' },
    h(PagedTable, {
      label: words.queues.title,
      // Where callers wait comes first.
      load: async () => queues.toSorted((a, b) => Number(b.length > 0) - Number(a.length > 0)),
      refresh: queues,
      pageSize: PAGE_SIZE,
      empty: { title: words.queues.none },
      columns: [
        { title: words.queues.queue, cell: (queue) => queue.name },
        { title: words.queues.state, cell: (queue) => badge(routing.states, queue.state) },
        {
          title: words.queues.waiting,
          kind: 'numeric',
          cell: (queue) => [
            h('strong', null, number(queue.length)),
            h('span', { class: 'minor' }, ` / ${number(queue.maxLength)}`),
          ],
        },
        {
          title: words.queues.longest,
          kind: 'numeric',
          cell: ({ waitingSince: since }) => (since ? h(Elapsed, { since, overdueAfter: OVERDUE_SECONDS }) : '–'),
        },
        { title: words.queues.active, kind: 'numeric', cell: (queue) => number(queue.active) },
        { title: words.queues.takers, kind: 'numeric', cell: (queue) => number(queue.takers) },
      ],
    }),
  );

/** @param {{peers: {uri: string, health: string, since: string, queueState?: string}[]}} props */
export const Peers = ({ peers }) =>
  h(
    Panel,
    { title: words.peers.title, hint: peers.length ? undefined : words.peers.none, class: 'peers' },
    peers.length > 0 &&
      h(PagedTable, {
        label: words.peers.title,
        load: async () => peers,
        refresh: peers,
        pageSize: PAGE_SIZE,
        rowKey: (peer) => peer.uri,
        columns: [
          { title: words.peers.peer, cell: (peer) => peer.uri },
          { title: words.queues.state, cell: (peer) => badge(words.health, peer.health) },
          {
            title: words.peers.reported,
            cell: (peer) => (peer.queueState ? badge(routing.states, peer.queueState) : '–'),
          },
          { title: words.peers.since, kind: 'numeric', cell: (peer) => timeOfDay(peer.since) },
        ],
      }),
  );
