/** @import { Summary } from '../types.js' */
/** @import { Tone } from '../widgets.js' */
import { timeOfDay } from '../format.js';
import { strings } from '../strings.js';

const words = strings.marks;

/**
 * What a call taker must not overlook about a chat, most urgent first.
 * @param {Summary} summary
 * @returns {{label: string, tone: Tone, hint?: string}[]}
 */
export function marksOf(summary) {
  const open = summary.state !== 'closed';
  /** @type {ReturnType<typeof marksOf>} */
  const marks = [];
  if (open && summary.presence === 'silent') {
    marks.push({ label: words.silent, tone: 'danger', hint: `${words.silentHint} ${timeOfDay(summary.lastHeardAt)}` });
  }
  if (!open && summary.closedBy === 'caller' && !summary.answeredAt) {
    marks.push({ label: words.unanswered, tone: 'danger', hint: words.unansweredHint });
  }
  if (summary.undelivered > 0) marks.push({ label: words.undelivered(summary.undelivered), tone: 'warning' });
  if (summary.routing.step === 'defaultRoute') {
    marks.push({ label: words.defaultRoute, tone: 'warning', hint: open ? words.defaultRouteHint : undefined });
  }
  if (open && !summary.location) marks.push({ label: words.noLocation, tone: 'warning' });
  if (open && summary.presence === 'inactive') {
    marks.push({ label: words.inactive, tone: 'info', hint: words.inactiveHint });
  }
  return marks;
}
