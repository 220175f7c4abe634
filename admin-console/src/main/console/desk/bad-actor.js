/** @import { BadActor } from '../types.js' */
import { api } from '../api.js';
import { DialogButton } from '../ui/dialog.js';
import { timeOfDay } from '../format.js';
import { Fragment, h } from '../lib.js';
import { strings } from './strings.js';
import { useLoaded } from '../use-loaded.js';
import { entry, Notice } from '../widgets.js';

const words = strings.badActor;

/** @param {BadActor} report */
const blocked = ({ until = '', reportedBy = '' }) => words.blocked(timeOfDay(until), reportedBy);

/**
 * Reports a conversation's caller to the border, or lifts the report. Absent if the border is not this node's.
 * @param {{id: string}} props
 */
export function BadActorEntry({ id }) {
  const { value: report, error, take } = useLoaded(() => api.badActor('GET', id), [id]);
  if (!report?.reportable) return null;
  const lift = report.reported && [
    h('span', { class: 'blocked', role: 'status' }, blocked(report)),
    h('button', { class: 'small lift', onClick: () => take(api.badActor('DELETE', id)) }, words.lift),
  ];
  const block = h(
    DialogButton,
    { class: 'small report', label: words.report, title: words.title },
    h('p', null, words.hint),
    h(
      'form',
      { method: 'dialog' },
      h('button', null, strings.cancel),
      h('button', { class: 'destructive', onClick: () => take(api.badActor('PUT', id)) }, words.confirm),
    ),
  );
  return h(Fragment, null, entry(words.term, [lift || block, error && h(Notice, { tone: 'danger' }, error)]));
}
