/** @import { Summary, Transfer } from '../types.js' */
/** @import { Tone } from '../widgets.js' */
import { dotted, serviceName, timeOfDay } from '../format.js';
import { rankOf, USUAL_RANK } from './groups.js';
import { strings } from './strings.js';

/** @typedef {{label: string, tone: Tone, hint?: string}} Mark */

const words = strings.marks;
/** The routing steps that knew nothing of where the caller is. */
const BLIND_STEPS = ['defaultRoute', 'providerDefault', 'lastResort'];

/**
 * How the caller came, and for which service.
 * @param {Summary} summary
 */
export function kindOf({ channel, isEcall, service }) {
  if (service.startsWith('urn:service:sos.ecall')) return serviceName(service);
  return dotted([strings.channels[isEcall ? 'ecall' : channel], service !== 'urn:service:sos' && serviceName(service)]);
}

/**
 * What a call taker must not overlook about a chat, most urgent first.
 * @param {Summary} summary
 * @returns {Mark[]}
 */
export function marksOf(summary) {
  const open = summary.state !== 'closed';
  const { outcome, transfer } = summary;
  /** @type {Mark[]} */
  const marks = [];
  if (open && summary.presence === 'silent') {
    marks.push({ label: words.silent, tone: 'danger', hint: `${words.silentHint} ${timeOfDay(summary.lastHeardAt)}` });
  }
  if (outcome && outcome in words.missed) {
    marks.push({ ...words.missed[/** @type {keyof words['missed']} */ (outcome)], tone: 'danger' });
  } else if (!open && summary.closedBy === 'caller' && !summary.answeredAt) {
    marks.push({ label: words.unanswered, tone: 'danger', hint: words.unansweredHint });
  }
  if (open && rankOf(summary) > USUAL_RANK) marks.push({ label: words.priority, tone: 'danger' });
  if (open && summary.channel === 'chat' && !summary.preview) {
    marks.push({ label: words.wordless, tone: 'warning', hint: words.wordlessHint });
  }
  if (transfer) marks.push(transferMark(transfer));
  if (summary.undelivered > 0) marks.push({ label: words.undelivered(summary.undelivered), tone: 'warning' });
  if (BLIND_STEPS.includes(summary.routing.step)) {
    marks.push({ label: words.defaultRoute, tone: 'warning', hint: open ? words.defaultRouteHint : undefined });
  }
  if (open && !summary.location) marks.push({ label: words.noLocation, tone: 'warning' });
  if (open && summary.caller.verstat === 'TN-Validation-Failed')
    marks.push({ label: words.unverified, tone: 'warning' });
  if (open && summary.presence === 'inactive') {
    marks.push({ label: words.inactive, tone: 'info', hint: words.inactiveHint });
  }
  if (summary.caller.uri.endsWith('@simulated.invalid')) marks.push({ label: words.simulated, tone: 'info' });
  return marks;
}

/** @type {(transfer: Transfer) => Mark} */
function transferMark({ kind, direction, state, peer, peerName = peer, reason, fault }) {
  if (direction === 'in')
    return { label: words.movedIn[kind], tone: 'info', hint: `${words.movedInHint(peerName)} ${reason ?? ''}` };
  if (state === 'done') return { label: words.movedOut[kind], tone: 'info', hint: words.movedOutHint(peerName) };
  if (state === 'failed')
    return { label: words.notMoved, tone: 'warning', hint: `${words.notMovedHint(peerName)} ${fault ?? ''}` };
  return { label: words.moving, tone: 'info', hint: words.movingHint(peerName) };
}
