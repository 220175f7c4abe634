/** @import { Alert, AlertInfo } from './types.js' */
import { dotted, timeOfDay, worded } from '../format.js';
import { h } from '../lib.js';
import { entry, lines } from '../widgets.js';
import { alertWords as words } from './strings.js';

const GRAVE = /^(extreme|severe|immediate)$/i;

/** @type {(label: string, tone: string) => import('preact').VNode<any>} */
const mark = (label, tone) => h('span', { class: `mark ${tone}` }, label);

/** @type {(value: string | undefined, label: (value: string) => string) => import('preact').ComponentChildren} */
const graded = (value, label) =>
  value && mark(label(worded(words.grades, value.toLowerCase())), GRAVE.test(value) ? 'danger' : '');

/**
 * A CAP alert. Its web address stays text: the desk leads nowhere that a sender chose.
 * @param {{alert: Alert}} props
 */
export function AlertCard({ alert }) {
  const { status, msgType, sent, incidents } = alert;
  return h(
    'section',
    { class: 'card alert' },
    h(
      'p',
      { class: 'marks' },
      status && !/^actual$/i.test(status) && mark(words.notActual(worded(words.statuses, status)), 'warning'),
      msgType && !/^alert$/i.test(msgType) && mark(worded(words.types, msgType), 'info'),
    ),
    alert.infos.map(info),
    h('dl', null, entry(words.note, lines([alert.note])), entry(words.refersTo, alert.references)),
    h(
      'p',
      { class: 'minor' },
      h(
        'bdi',
        null,
        dotted([
          alert.sender,
          sent && words.sent(timeOfDay(sent)),
          incidents && words.incident(incidents),
          alert.identifier,
        ]),
      ),
    ),
  );
}

/** @param {AlertInfo} about */
const info = (about) => [
  h('h3', null, h('bdi', null, about.headline ?? about.event ?? words.untitled)),
  h(
    'p',
    { class: 'marks' },
    graded(about.severity, words.severity),
    graded(about.urgency, words.urgency),
    graded(about.certainty, words.certainty),
  ),
  h(
    'dl',
    { lang: about.language },
    entry(words.event, dotted([about.event, ...about.categories.map((name) => worded(words.categories, name))])),
    entry(words.description, lines([about.description])),
    entry(words.instruction, lines([about.instruction])),
    entry(words.response, about.responseTypes.join(', ')),
    entry(words.area, lines(about.areas.map(({ description }) => description))),
    entry(words.readings, lines(about.parameters.map(({ name, value }) => `${name}: ${value}`))),
    entry(words.sender, lines([about.senderName])),
    entry(words.contact, lines([about.contact, about.web])),
    entry(words.expires, about.expires && timeOfDay(about.expires)),
  ),
];
