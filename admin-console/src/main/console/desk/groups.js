/** @import { Summary } from '../types.js' */
import { MISSED } from '../api.js';

/** How many closed conversations are listed, and how many missed calls. */
export const SHOWN = 20;
/** An emergency call is esnet.1 (TS 103 479, 6.1.2.5). */
export const USUAL_RANK = 1;

/** @param {Summary} summary */
export const rankOf = ({ priority }) => Number(/^esnet\.(\d)$/i.exec(priority ?? '')?.[1] ?? USUAL_RANK);

/** @type {(a: Summary, b: Summary) => number} */
const oldestFirst = (a, b) => Date.parse(a.startedAt) - Date.parse(b.startedAt);

/** @type {(a: Summary, b: Summary) => number} */
export const lastClosedFirst = (a, b) => Date.parse(b.closedAt ?? b.startedAt) - Date.parse(a.closedAt ?? a.startedAt);

/**
 * The conversations as the queue lists them.
 * @param {Summary[]} summaries
 * @param {string} [user] whose active ones come first
 */
export function grouped(summaries, user) {
  const inState = (/** @type {Summary['state']} */ state) => summaries.filter((summary) => summary.state === state);
  const ended = inState('closed').sort(lastClosedFirst);
  const isMissed = (/** @type {Summary} */ { outcome }) => MISSED.includes(outcome ?? '');
  return {
    waiting: inState('waiting').sort((a, b) => rankOf(b) - rankOf(a) || oldestFirst(a, b)),
    active: inState('active').sort((a, b) => Number(b.taker === user) - Number(a.taker === user) || oldestFirst(a, b)),
    missed: ended.filter(isMissed).slice(0, SHOWN),
    closed: ended.filter((summary) => !isMissed(summary)).slice(0, SHOWN),
  };
}
