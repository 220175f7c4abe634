/** @import { Json } from './document.js' */
import { languageName, serviceName, worded } from '../../format.js';
import { locale } from '../../i18n.js';
import { strings } from '../../strings.js';
import { words as routing } from '../routing/strings.js';
import { listOf } from './document.js';
import { words as policies } from './strings.js';

const words = policies.when;

/**
 * @typedef {object} Member
 * @property {string} name
 * @property {'choices' | 'list' | 'lines' | 'yesNo' | 'checkbox' | 'text' | 'number' | 'datetime-local'} input
 * @property {(policy: Json) => string[]} [choices]
 * @property {(value: string) => string} [word]
 * @property {Record<string, string | number>} [attributes]
 */

/**
 * @typedef {object} Kind
 * @property {Member[]} members
 * @property {any} initial
 * @property {(value: any) => Json} [open] the value as an object of its members
 * @property {(members: Json) => any} [close] the reverse, in the shortest form
 */

const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const WEEKDAY = new Intl.DateTimeFormat(locale, { weekday: 'short' });
const CAP_FIELDS = 'sender status msgType scope category event urgency severity certainty eventCode parameter';
export const QUEUE_STATES = ['active', 'full', 'standby', 'inactive', 'disabled', 'unknown'];

// 2024 began on a Monday.
const dayName = (/** @type {string} */ day) =>
  DAYS.includes(day) ? WEEKDAY.format(new Date(2024, 0, 1 + DAYS.indexOf(day))) : day;

/** @type {(name: string, choices: string[], word?: Member['word']) => Member} */
const among = (name, choices, word) => ({ name, input: 'choices', choices: () => choices, word });

/** @type {(name: string, list: string) => Member} */
const declared = (name, list) => ({ name, input: 'choices', choices: (policy) => Object.keys(policy[list] ?? {}) });

/** @type {(name: string) => Member} */
const clock = (name) => ({ name, input: 'text', attributes: { placeholder: 'hh:mm', maxLength: 5 } });

/** @type {Member} */
const OF = { name: 'of', input: 'text', attributes: { list: 'policy-queues', placeholder: words.thisQueue } };

/** @type {Member} */
const ZONE = { name: 'zone', input: 'text', attributes: { list: 'policy-zones' } };

/** A condition that may be written as its member `is` alone. @type {(initial: any, ...members: Member[]) => Kind} */
const short = (initial, ...members) => ({
  members,
  initial,
  open: (value) => (typeof value === 'object' && !Array.isArray(value) ? value : { is: value }),
  close: (value) => (Object.keys(value).some((name) => name !== 'is') ? value : (value.is ?? [])),
});

/** @type {(initial: string, names: string[]) => Kind} */
const state = (initial, names) =>
  short(
    initial,
    among('is', names, (name) => worded(routing.states, name)),
    OF,
  );

/** @type {Record<string, Kind>} */
export const KINDS = {
  time: {
    initial: { from: '22:00', until: '06:00' },
    members: [among('days', DAYS, dayName), declared('holidays', 'holidays'), clock('from'), clock('until'), ZONE],
  },
  period: {
    initial: {},
    members: [{ name: 'from', input: 'datetime-local' }, { name: 'until', input: 'datetime-local' }, ZONE],
  },
  queueState: state('full', QUEUE_STATES),
  queueLength: {
    initial: { atLeast: 10 },
    members: [{ name: 'atLeast', input: 'number' }, { name: 'atMost', input: 'number' }, OF],
  },
  elementState: state(
    'down',
    'normal scheduledMaintenance serviceDisruption overloaded goingDown down unreachable unknown'.split(' '),
  ),
  serviceState: state('unmanned', [
    ...'normal unmanned scheduledMaintenanceDown scheduledMaintenanceAvailable majorIncidentInProgress'.split(' '),
    ...'partialService overloaded goingDown down unreachable unknown'.split(' '),
  ]),
  securityPosture: state('red', ['green', 'yellow', 'orange', 'red', 'unknown']),
  service: short('urn:service:sos.police', {
    name: 'is',
    input: 'list',
    word: serviceName,
    attributes: { list: 'policy-services' },
  }),
  within: short([], declared('is', 'areas')),
  language: short(
    'fr',
    { name: 'is', input: 'list', word: languageName },
    { name: 'preferred', input: 'checkbox' },
    among('in', ['hlang-send', 'hlang-recv', 'accept-language']),
  ),
  media: short(
    'video',
    among('is', Object.keys(words.media), (name) => worded(words.media, name)),
  ),
  method: short('INVITE', among('is', ['INVITE', 'MESSAGE'])),
  test: short(true, { name: 'is', input: 'yesNo' }),
  administrative: short(true, { name: 'is', input: 'yesNo' }),
  arrivedOn: short([], { name: 'is', input: 'list', attributes: { list: 'policy-queues' } }),
  header: {
    initial: { name: 'User-Agent' },
    members: [
      { name: 'name', input: 'text' },
      { name: 'equals', input: 'lines' },
      { name: 'contains', input: 'lines' },
    ],
  },
  cap: {
    initial: true,
    members: [
      { name: 'absent', input: 'checkbox' },
      ...CAP_FIELDS.split(' ').map((name) => /** @type {Member} */ ({ name, input: 'lines' })),
    ],
    open: (value) => (typeof value === 'object' ? value : value ? {} : { absent: true }),
    close: (value) => !value.absent && (Object.keys(value).length === 0 || value),
  },
  verstat: short(
    'TN-Validation-Failed',
    among('is', ['TN-Validation-Passed', 'TN-Validation-Failed', 'No-TN-Validation', 'none']),
  ),
};

/** @type {(member: Member, value: any) => string} */
function describeMember({ name, input, word = String }, value) {
  const label = worded(words.members, name).toLocaleLowerCase(locale);
  if (input === 'checkbox') return value ? label : '';
  if (input === 'yesNo') return value ? strings.yes : strings.no;
  const values = listOf(value).map((one) => word(input === 'datetime-local' ? String(one).replace('T', ' ') : one));
  const text = values.join(name === 'days' ? ', ' : ` ${words.or} `);
  return ['is', 'days', 'name', 'zone'].includes(name) ? text : `${label} ${text}`;
}

/**
 * Each of a rule's conditions in words.
 * @type {(when: Json) => string[]}
 */
export const describe = (when) =>
  Object.entries(when).map(([name, value]) => {
    const label = worded(words.names, name);
    const group = (/** @type {Json} */ inner) => `(${describe(inner).join(` ${words.and} `)})`;
    if (name === 'not') return `${label} ${group(value)}`;
    if (name === 'any' || name === 'all')
      return listOf(value)
        .map(group)
        .join(` ${name === 'any' ? words.or : words.and} `);
    const kind = Object.hasOwn(KINDS, name) ? KINDS[name] : undefined;
    const members = kind?.open?.(value) ?? value;
    const parts = kind?.members.flatMap((one) =>
      members[one.name] === undefined ? [] : describeMember(one, members[one.name]) || [],
    );
    return parts?.length ? `${label}: ${parts.join(' ')}` : label;
  });
