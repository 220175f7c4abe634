/** @import { CallerData, VCard } from './types.js' */
import { dotted, languageName, worded } from '../format.js';
import { h } from '../lib.js';
import { entry, lines } from '../widgets.js';
import { callerWords as words } from './strings.js';

/** @type {(value: string, hint: string) => import('preact').ComponentChildren[]} */
const explained = (value, hint) => [lines([value]), h('p', { class: 'minor' }, hint)];

/**
 * Who the caller is, and what they need.
 * @param {CallerData} data
 */
export const personEntries = ({ subscribers, comments }) => [
  subscribers.flatMap(({ vcards }) => vcards).map(cardEntries),
  entry(words.privacy, subscribers.some(({ privacyRequested }) => privacyRequested) && words.privacyRequested),
  entry(words.comment, lines(comments.map(({ text }) => text))),
];

/** @param {VCard} card */
const cardEntries = (card) => [
  entry(words.name, card.name && h('strong', null, h('bdi', null, card.name))),
  entry(words.notes, card.notes.length > 0 && h('strong', null, lines(card.notes))),
  card.assistingServices.map((uri) => entry(words.assistingService, explained(uri, words.assistingServiceHint))),
  entry(words.languages, card.languages.map(languageName).join(', ')),
  entry(words.telephone, lines(card.telephones)),
  entry(words.email, lines(card.emails)),
  entry(words.address, lines(card.addresses)),
  card.others.map(({ name, value }) => entry(worded(words.properties, name), lines([value]))),
];

/** @param {CallerData} data */
export const technicalEntries = ({ did, devices, services, providers }) => [
  entry(words.did, did && explained(did, words.didHint)),
  entry(
    words.device,
    lines(devices.map((one) => dotted([one.manufacturer, one.model, one.classification, ...one.ids]))),
  ),
  entry(words.service, lines(services.map((one) => dotted([...one.types, one.environment, one.mobility])))),
  entry(
    words.provider,
    lines(
      providers.map((one) =>
        dotted([one.name ?? one.providerId, one.type, one.contactUri, ...(one.contact?.telephones ?? [])]),
      ),
    ),
  ),
];
