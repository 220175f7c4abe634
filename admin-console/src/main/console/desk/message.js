/** @import { Message, Phrases } from '../types.js' */
import { apiUrl } from '../api.js';
import { AlertCard } from '../data/alert.js';
import { dotted, fileSize, languageName, timeOfDay } from '../format.js';
import { h } from '../lib.js';
import { strings } from './strings.js';
import { forDesk, lookUp } from './phrasebook.js';

const words = strings.transcript;
/** A message that took longer than this to arrive also says when it was written. */
const LATE_MS = 10_000;

/**
 * A translation that went to the caller is a message of its own, but is shown with its original.
 * @param {Message[]} messages
 * @param {Phrases} [phrases]
 */
export function bubbles(messages, phrases) {
  const carriers = new Map(messages.map((message) => [message.translationOf, message]));
  return messages
    .filter((message) => !message.translationOf)
    .map((message) => bubble(message, carriers.get(message.seq), phrases));
}

/** @type {(message: Message, carrier?: Message, phrases?: Phrases) => import('preact').ComponentChildren} */
function bubble(message, carrier, phrases) {
  const { seq, direction, at, sentAt, author, delivery, receipt } = message;
  const automatic = direction === 'out' && !author;
  const late = sentAt && Date.parse(at) - Date.parse(sentAt) > LATE_MS;
  return h(
    'div',
    { key: seq, class: `message ${direction} ${automatic ? 'automatic' : ''} ${delivery ?? ''}` },
    message.alert
      ? [
          h(AlertCard, { alert: message.alert }),
          message.translation && h('div', { class: 'text' }, translated(message)),
        ]
      : content(message, carrier, phrases),
    h(
      'p',
      { class: 'meta' },
      h('bdi', null, author ?? (automatic ? words.automatic : words.caller)),
      ' · ',
      h('time', { dateTime: at }, timeOfDay(at)),
      late && ` · ${words.written(timeOfDay(sentAt))}`,
      delivery && [' · ', h('span', { class: 'delivery' }, words.delivery[receipt === 'read' ? receipt : delivery])],
    ),
  );
}

/** @type {typeof bubble} */
function content(message, carrier, phrases) {
  const { kind, text, files = [], attachments } = message;
  const absent = (/** @type {string} */ note) => h('p', { class: 'text absent' }, note);
  if (!text && !attachments && !files.length) return absent(words.noText[kind]);
  return [
    text && h('div', { class: 'text' }, originals(message), translated(message, carrier, phrases)),
    files.length ? files.map(file) : attachments && absent(words.attachments(attachments.join(', '))),
  ];
}

/** @type {(label: string | undefined, text: string | undefined, language?: string, look?: string) => import('preact').VNode<any>} */
const version = (label, text, language, look = '') =>
  h(
    'div',
    { class: 'version' },
    label && h('span', { class: `label ${look}` }, label),
    text && h('p', { dir: 'auto', lang: language }, text),
  );

/** @param {Message} message */
const originals = ({ text, language, texts }) =>
  texts
    ? texts.map((one) => version(one.language && languageName(one.language), one.text, one.language))
    : version(undefined, text, language);

/** @type {typeof bubble} */
function translated({ direction, text = '', translation }, carrier, phrases) {
  const sent = carrier?.text ? carrier : direction === 'out' && translation?.text ? translation : undefined;
  if (sent) {
    const delivery = carrier?.delivery;
    const label = dotted([
      words.translatedInto(languageName(sent.language ?? '')),
      delivery && words.delivery[delivery],
    ]);
    return version(label, sent.text, sent.language, delivery === 'failed' || delivery === 'retrying' ? 'trouble' : '');
  }
  const known = lookUp(phrases, text);
  if (phrases && known && forDesk(phrases, known.phrase) !== text) {
    return version(words.phrase(languageName(known.language)), forDesk(phrases, known.phrase));
  }
  if (!translation) return null;
  if (!translation.text) return version(words.untranslated[direction], undefined, undefined, 'trouble');
  const label =
    translation.source === 'und' ? words.translated : words.translatedFrom(languageName(translation.source));
  return version(label, translation.text, translation.language);
}

/** @param {NonNullable<Message['files']>[number]} attached */
function file({ type, name, size, url, image }) {
  const href = apiUrl(url);
  const title = name || (image ? words.picture : words.file);
  return h(
    'div',
    { class: 'text file' },
    image && h('a', { href, target: '_blank', rel: 'noopener' }, h('img', { src: href, alt: title })),
    h('a', { href, download: '', title: words.download }, h('bdi', null, title)),
    h('span', { class: 'label' }, dotted([type, fileSize(size)])),
  );
}
