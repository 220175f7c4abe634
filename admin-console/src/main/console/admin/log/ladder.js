/** @import { CallRecord, SipMessage } from './types.js' */
import { dotted, number, worded } from '../../format.js';
import { locale } from '../../i18n.js';
import { h } from '../../lib.js';
import { captionOf, lanesOf } from './lanes.js';
import { words as log } from './strings.js';

const words = log.ladder;
const TIME = new Intl.DateTimeFormat(locale, {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
  hourCycle: 'h23',
});

/**
 * A list that is drawn as a diagram, so that it can be read aloud, searched and printed.
 * @param {{record: CallRecord}} props
 */
export function Ladder({ record }) {
  const { messages, omitted } = record.ladder;
  if (!messages.length) return h('p', { class: 'absent' }, words.none);
  const { lanes, node, laneOf } = lanesOf(messages);
  const width = (/** @type {number} */ count) => `${(100 * count) / lanes.length}%`;

  /** @param {SipMessage} message */
  function rung(message) {
    const { received, peer, transport, startLine, headers, at } = message;
    const lane = laneOf(message);
    const { status, name, detail } = captionOf(message);
    const way = received ? words.from(peer) : words.to(peer);
    const look = [received === lane < node ? 'right' : 'left', status && 'response', status >= 400 && 'failure'];
    const style = { marginLeft: width(Math.min(lane, node) + 0.5), width: width(Math.abs(lane - node)) };
    return h(
      'li',
      null,
      h(
        'details',
        null,
        h(
          'summary',
          null,
          h('time', { dateTime: at }, TIME.format(new Date(at))),
          h(
            'span',
            { class: 'track' },
            h(
              'span',
              { class: `arrow ${look.filter(Boolean).join(' ')}`, style },
              h('span', null, h('strong', null, name), ` ${detail}`),
              h('span', { class: 'unseen' }, ` ${way}`),
            ),
          ),
        ),
        h('pre', null, [dotted([transport, way]), startLine, ...headers].join('\n')),
      ),
    );
  }

  return h(
    'div',
    { class: 'ladder', style: { '--lanes': lanes.length } },
    h('p', { class: 'minor no-print' }, words.hint),
    h(
      'div',
      { class: 'lanes' },
      lanes.map(({ zone, name }) =>
        h(
          'p',
          null,
          h('strong', null, zone ? worded(words.zones, zone) : words.node),
          h('span', { class: 'minor' }, name),
        ),
      ),
    ),
    h('ol', { 'aria-label': words.title }, messages.map(rung)),
    omitted > 0 && h('p', { class: 'minor' }, words.omitted(number(omitted))),
  );
}
