import { timeOfDay, worded } from '../../format.js';
import { h, useState } from '../../lib.js';
import { may, PAGES } from '../../pages.js';
import { href } from '../../route.js';
import { strings } from '../../strings.js';
import { Badge, PagedTable } from '../../ui.js';
import { words as overview } from './strings.js';

/** @typedef {{kind: string, subject: string, severity: string, detail: string, raisedAt: string, clearedAt?: string}} Alarm */

const words = overview.alarms;
const SHOWN_AT_FIRST = 5;

/**
 * Where each is looked into.
 * @type {Record<string, (subject: string) => [string, Record<string, string>?]>}
 */
const LEADS = {
  nextHopDown: (psap) => ['log', { psap }],
  queueFull: () => ['queues'],
  queueUnattended: (psap) => ['log', { psap, outcome: 'waiting' }],
  longWait: (psap) => ['log', { psap, outcome: 'waiting' }],
  overload: () => ['bad-actors'],
  defaultRouted: () => ['log', { step: 'defaultRoute' }],
  ecrfFailing: () => ['log', { step: 'defaultRoute' }],
  certificateExpiry: () => ['certificates'],
};

const title = (/** @type {Alarm} */ { kind, subject }) => [
  h('strong', null, worded(words.kinds, kind)),
  subject && ` · ${subject}`,
];

/** @param {{alarm: Alarm, role: string}} props */
function Standing({ alarm, role }) {
  const tone = alarm.severity === 'critical' ? 'danger' : 'warning';
  const [id, params] = LEADS[alarm.kind]?.(alarm.subject) ?? [];
  const page = Object.values(PAGES)
    .flat()
    .find((one) => one.id === id && may(role, one.roles));
  return h(
    'li',
    { class: 'alarm', 'data-kind': alarm.kind, 'data-subject': alarm.subject, 'data-tone': tone },
    h(Badge, { tone }, worded(words.severities, alarm.severity)),
    h(
      'div',
      null,
      h('p', null, title(alarm)),
      h('p', { class: 'advice' }, h('span', { lang: 'en' }, alarm.detail), ' ', words.advice[alarm.kind]),
    ),
    h(
      'div',
      { class: 'aside' },
      h('span', { class: 'minor' }, words.since(timeOfDay(alarm.raisedAt))),
      page && h('a', { href: href([page.id], params) }, strings.pages[page.id]),
    ),
  );
}

/** @param {{standing: Alarm[], cleared: Alarm[], role: string, current: boolean}} props old news is no all-clear */
export function Alarms({ standing, cleared, role, current }) {
  const [all, setAll] = useState(false);
  const shown = all ? standing : standing.slice(0, SHOWN_AT_FIRST);
  const rest = standing.length - shown.length;
  return h(
    'section',
    { class: 'alarms stack', 'aria-label': words.title },
    h(
      'p',
      { role: 'status', class: standing.length || !current ? 'unseen' : 'notice good' },
      current && (standing.length ? words.standing(standing.length) : words.none),
    ),
    standing.length > 0 &&
      h(
        'ul',
        null,
        shown.map((alarm) => h(Standing, { key: `${alarm.kind} ${alarm.subject}`, alarm, role })),
      ),
    rest > 0 && h('button', { class: 'small', onClick: () => setAll(true) }, words.more(rest)),
    cleared.length > 0 &&
      h(
        'details',
        null,
        h('summary', null, words.cleared(cleared.length)),
        h(PagedTable, {
          label: words.cleared(cleared.length),
          load: async () => cleared,
          refresh: cleared[0]?.clearedAt,
          pageSize: 10,
          rowKey: (alarm) => `${alarm.kind} ${alarm.subject} ${alarm.raisedAt}`,
          columns: [
            { title: words.alarm, cell: title },
            { title: words.raised, kind: 'nowrap', cell: (alarm) => timeOfDay(alarm.raisedAt) },
            { title: words.ended, kind: 'nowrap', cell: (alarm) => timeOfDay(alarm.clearedAt) },
          ],
        }),
      ),
  );
}
