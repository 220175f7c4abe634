/** @import { Msd } from './types.js' */
import { timeOfDay, worded } from '../format.js';
import { ecallWords as words } from './strings.js';

/**
 * An MSD in words. What rescuers need is said to be unknown rather than left out.
 * @param {Msd} msd
 * @returns {[string, string | undefined][]}
 */
export function ecallFacts({ vehicleType, propulsion, occupants, direction, timestamp, vin, additionalData }) {
  return [
    [words.vehicle, worded(words.vehicles, vehicleType)],
    [words.fuel, propulsion.map((fuel) => worded(words.fuels, fuel)).join(' + ') || words.unknown],
    [words.occupants, occupants === undefined ? words.unknown : occupants ? words.people(occupants) : words.nobody],
    [
      words.direction,
      direction === undefined
        ? words.unknown
        : words.heading(words.compass[Math.round(direction / 45) % 8] ?? '', direction),
    ],
    [words.time, timestamp && timeOfDay(timestamp)],
    [words.vin, vin],
    [words.extra, additionalData && `${additionalData.oid}: ${additionalData.hex}`],
  ];
}
