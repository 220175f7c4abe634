// Waiting times count from the server's timestamps, so they follow its clock rather than the workstation's.

/** The Date header has whole seconds and takes time to arrive: a smaller difference is noise. */
const NOISE_MS = 3000;

let offset = 0;

/** @param {number} serverTime milliseconds since the epoch, or NaN if unknown */
export function setServerTime(serverTime) {
  const difference = serverTime - Date.now();
  if (Math.abs(difference - offset) > NOISE_MS) offset = Math.abs(difference) > NOISE_MS ? difference : 0;
}

/** @param {string} time */
export const secondsUntil = (time) => Math.max(0, Math.ceil((Date.parse(time) - Date.now() - offset) / 1000));

/** @param {string} time */
export const secondsSince = (time) => Math.max(0, Math.floor((Date.now() + offset - Date.parse(time)) / 1000));
