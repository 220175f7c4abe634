/** @import { Message, Place } from '../../types.js' */
/** @import { CallRecord, Sheet } from './types.js' */
import { strings as desk } from '../../desk/strings.js';
import { addressLines, coordinates, distance, dotted, isFix, timeOfDay, worded } from '../../format.js';
import { Fragment, h } from '../../lib.js';
import { RecordingPlayer } from '../../recording/player.js';
import { Badge, Guarded } from '../../ui.js';
import { words } from './strings.js';

/** @typedef {{at: string, who: string, what: import('preact').ComponentChildren, own?: boolean}} Row */

/** @param {{rows: Row[]}} props */
const Timeline = ({ rows }) =>
  h(
    'ol',
    { class: 'timeline' },
    rows.map(({ at, who, what, own }) =>
      h(
        'li',
        { class: own ? 'own' : '' },
        h('time', { dateTime: at }, timeOfDay(at)),
        h('bdi', { class: 'who' }, who),
        h('div', null, what),
      ),
    ),
  );

/** @type {(message: Message) => Row} */
const said = ({ at, direction, author, text, texts, translation, files = [], delivery }) => ({
  at,
  own: direction === 'out',
  who: author ?? (direction === 'in' ? words.caller : words.automatic),
  what: [
    (texts ?? [{ text }]).map((one) => h('p', { dir: 'auto' }, one.text)),
    translation?.text && h('p', { class: 'minor', dir: 'auto' }, `${translation.language}: ${translation.text}`),
    files.map((file) => h('p', { class: 'minor' }, dotted([file.name, file.type]))),
    delivery && delivery !== 'delivered' && h(Badge, { tone: 'warning' }, words.undelivered),
  ],
});

/** @type {(place: Place) => Row} */
const seen = (place) => ({
  at: place.at,
  who: place.source ?? place.method ?? '',
  what: dotted([
    isFix(place) && coordinates(place),
    place.radius && `± ${distance(place.radius)}`,
    ...addressLines(place.civic ?? {}),
  ]),
});

/** @type {(title: string, rows: Row[]) => import('preact').ComponentChildren} */
const section = (title, rows) => rows.length > 0 && [h('p', { class: 'caption' }, title), h(Timeline, { rows })];

/** @param {{conversation: CallRecord['conversations'][number], sheet?: Sheet}} props */
function One({ conversation, sheet }) {
  const messages = conversation.messages.filter(({ text, files }) => text || files);
  return h(
    'div',
    { class: 'stack kept' },
    h('p', { class: 'caption' }, dotted([conversation.psap, conversation.taker])),
    conversation.channel === 'call' && h(Guarded, null, h(RecordingPlayer, { summary: conversation })),
    messages.length ? h(Timeline, { rows: messages.map(said) }) : h('p', { class: 'absent' }, words.noMessages),
    section(words.locations, conversation.locations.map(seen)),
    section(
      words.notes,
      (sheet?.notes ?? []).map(({ at, author, text }) => ({ at, who: author, what: h('p', { dir: 'auto' }, text) })),
    ),
    sheet?.disposition &&
      h('p', null, `${words.disposition}: `, h('strong', null, worded(desk.notes.dispositions, sheet.disposition))),
  );
}

/** @param {{record: CallRecord}} props */
export const Conversations = ({ record: { conversations, notes } }) =>
  conversations.length
    ? h(
        Fragment,
        null,
        conversations.map((conversation) => h(One, { conversation, sheet: notes[conversation.id] })),
      )
    : h('p', { class: 'absent' }, words.noConversation);
