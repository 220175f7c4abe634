/** @import { Conversation, Fix, Place, Summary } from '../types.js' */
import { isFix, worded } from '../format.js';
import { strings } from './strings.js';

/**
 * @typedef {object} Source
 * @property {string} key
 * @property {string} name
 * @property {string} letter ties its card to its place on the map
 * @property {Place} place the newest
 * @property {Place} [addressed] the newest that has an address
 * @property {Fix[]} trail only its own: a line from one source to another would look like a journey
 */

/** @param {Place} place */
const keyOf = ({ origin, source }) => `${origin} ${source}`;

/**
 * Where each source puts the caller; the one in use first.
 * @param {(Summary & Partial<Conversation>) | undefined} conversation
 * @returns {Source[]}
 */
export function sourcesOf(conversation) {
  const { location, sources = [], locations = [] } = conversation ?? {};
  const newest = location ? [location, ...sources.filter((place) => keyOf(place) !== keyOf(location))] : sources;
  return newest.map((latest, index) => {
    const own = locations.filter((place) => keyOf(place) === keyOf(latest));
    const trail = own.filter(isFix);
    return {
      key: keyOf(latest),
      name: worded(strings.caller.sourceNames, latest.source ?? latest.origin ?? 'value'),
      letter: String.fromCharCode(65 + index),
      // Position and address may come in different messages, and neither hides the other.
      place: isFix(latest) ? latest : (trail.at(-1) ?? latest),
      addressed: [...own, latest].findLast(({ civic }) => civic && Object.keys(civic).length),
      trail,
    };
  });
}
