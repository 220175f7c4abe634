/** @import { Summary } from '../types.js' */
import { MISSED } from '../api.js';

/** How many closed conversations are listed, and how many missed calls. */
export const SHOWN = 20;
/** An emergency call is esnet.1 (TS 103 479, 6.1.2.5). */
export const USUAL_RANK = 1;

/** @param {Summary} summary */
export const rankOf = ({ priority }) => Number(/^esnet\.(\d)$/i.exec(priority ?? '')?.[1] ?? USUAL_RANK);

const isNumber = (identity = '') => /:\+\d/.test(identity);

/** @type {(a: Summary, b: Summary) => number} */
const oldestFirst = (a, b) => Date.parse(a.startedAt) - Date.parse(b.startedAt);

/** @type {(a: Summary, b: Summary) => number} */
export const lastClosedFirst = (a, b) => Date.parse(b.closedAt ?? b.startedAt) - Date.parse(a.closedAt ?? a.startedAt);

/**
 * Whether it is a callback, or the same caller's next try. Only an asserted number tells callers apart.
 * @type {(later: Summary, call: Summary) => boolean}
 */
const followsUp = (later, call) =>
  (later.routing.explanation === `Callback for ${call.callId}.` ||
    (isNumber(call.caller.identity) && later.caller.identity === call.caller.identity)) &&
  oldestFirst(call, later) < 0;

/**
 * The conversations as the queue lists them.
 * @param {Summary[]} summaries
 * @param {string} [user] whose active ones come first
 */
export function grouped(summaries, user) {
  const inState = (/** @type {Summary['state']} */ state) => summaries.filter((summary) => summary.state === state);
  const ended = inState('closed').sort(lastClosedFirst);
  const answered = summaries.filter(({ answeredAt }) => answeredAt);
  const missed = ended.filter(
    (call) => MISSED.includes(call.outcome ?? '') && !answered.some((other) => followsUp(other, call)),
  );
  return {
    waiting: inState('waiting').sort((a, b) => rankOf(b) - rankOf(a) || oldestFirst(a, b)),
    active: inState('active').sort((a, b) => Number(b.taker === user) - Number(a.taker === user) || oldestFirst(a, b)),
    missed: missed.slice(0, SHOWN),
    closed: ended.filter((summary) => !missed.includes(summary)).slice(0, SHOWN),
  };
}
