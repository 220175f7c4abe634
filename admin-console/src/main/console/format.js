/** @import { Fix, Place, Summary } from './types.js' */
import { locale } from './i18n.js';
import { strings } from './strings.js';

const TIME = new Intl.DateTimeFormat(locale, { timeStyle: 'medium', hourCycle: 'h23' });
const LANGUAGES = new Intl.DisplayNames(locale, { type: 'language' });
const DAY = new Intl.DateTimeFormat(locale, { day: 'numeric', month: 'short' });
const DATE = new Intl.DateTimeFormat(locale, { dateStyle: 'medium' });
const AGO = new Intl.RelativeTimeFormat(locale, { style: 'short' });

/** @type {(value: number, decimals?: number) => string} */
export const number = (value, decimals = 0) => value.toLocaleString(locale, { maximumFractionDigits: decimals });

/** @type {(share: number, decimals?: number) => string} */
export const percent = (share, decimals = 0) =>
  share.toLocaleString(locale, { style: 'percent', maximumFractionDigits: decimals });

/** @param {string | number} time */
export const date = (time) => DATE.format(new Date(time));

/** @param {string | number} time */
export const dateTime = (time) => `${date(time)}, ${TIME.format(new Date(time))}`;

/** @param {number} seconds */
export function duration(seconds) {
  const twoDigits = (/** @type {number} */ value) => String(value % 60).padStart(2, '0');
  const minutes = Math.floor(seconds / 60);
  const lead = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}`;
  return `${lead}:${twoDigits(seconds)}`;
}

/** @param {string} iso */
export function timeOfDay(iso) {
  const time = new Date(iso);
  if (Number.isNaN(time.getTime())) return iso;
  const today = time.toDateString() === new Date().toDateString();
  return today ? TIME.format(time) : `${DAY.format(time)} ${TIME.format(time)}`;
}

/**
 * Rounds up: an uncertainty must not look smaller than it is.
 * @param {number} metres
 */
export const distance = (metres) =>
  metres <= 999 ? `${Math.ceil(metres)} m` : `${number(Math.ceil(metres / 100) / 10, 1)} km`;

/**
 * Signed decimal degrees, to about a metre: the form that dispatch systems and map searches take.
 * @param {Fix} fix
 */
export const coordinates = (fix) => `${fix.lat.toFixed(5)}, ${fix.lon.toFixed(5)}`;

/** @type {(place: Place) => place is Fix} */
export const isFix = (place) => place.lat !== undefined && place.lon !== undefined;

/** @param {Summary['caller']} caller */
export const callerName = (caller) =>
  caller.name?.trim() || (caller.identity ?? caller.uri).replace(/^(sips?|tel):/i, '').replace(/;.*/, '');

/**
 * Our word for a value that a sender chose, or else the value.
 * @type {(words: Record<string, string>, value: string) => string}
 */
export const worded = (words, value) => (Object.hasOwn(words, value) && words[value]) || value;

/** @param {string} urn */
export const serviceName = (urn) => worded(strings.services, urn);

/** @param {unknown[]} facts */
export const dotted = (facts) => facts.filter(Boolean).join(' · ');

/** @param {number} seconds */
export function age(seconds) {
  if (seconds < 60) return AGO.format(-seconds, 'second');
  if (seconds < 7200) return AGO.format(-Math.floor(seconds / 60), 'minute');
  return seconds < 172_800
    ? AGO.format(-Math.floor(seconds / 3600), 'hour')
    : AGO.format(-Math.floor(seconds / 86_400), 'day');
}

/** @param {number} bytes */
export const fileSize = (bytes) => `${number(Math.ceil(bytes / 1024))} kB`;

/** @param {string} tag */
export function languageName(tag) {
  try {
    return LANGUAGES.of(tag) ?? tag;
  } catch {
    return tag;
  }
}

const ADDRESS_LINES = [
  ['PRM', 'PRD', 'STP', 'RD', 'STS', 'POD', 'POM', 'HNO', 'HNS'],
  ['PC', 'A3'],
  ['A6', 'A5', 'A4', 'A2', 'A1', 'country'],
];

/**
 * A civic address (RFC 5139) as lines. No element is left out: an unknown one is shown under its own name.
 * @param {Record<string, string>} civic
 */
export function addressLines(civic) {
  const postal = ADDRESS_LINES.map((names, line) =>
    names.flatMap((name) => civic[name] || []).join(line === 2 ? ', ' : ' '),
  );
  const others = Object.entries(civic)
    .filter(([name]) => !ADDRESS_LINES.flat().includes(name))
    .map(([name, value]) => `${worded(strings.civic, name)}: ${value}`);
  return [postal.filter(Boolean).join(', '), others.join(' · ')].filter(Boolean);
}
