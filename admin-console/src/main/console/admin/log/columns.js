/** @import { Column } from '../../ui/table.js' */
/** @import { Tone } from '../../widgets.js' */
/** @import { Line } from './types.js' */
import { duration, worded } from '../../format.js';
import { h } from '../../lib.js';
import { Badge } from '../../ui.js';
import { StepBadge } from '../routing/explanation.js';
import { words as routing } from '../routing/strings.js';
import { words } from './strings.js';

/** @type {Record<string, Tone>} */
const TONES = {
  answered: 'good',
  delivered: 'good',
  waiting: 'info',
  abandoned: 'warning',
  diverted: 'warning',
  interrupted: 'danger',
  unanswered: 'danger',
  refused: 'danger',
};

/** @param {Line} line */
const outcome = ({ outcome: name, status = 0 }) =>
  h(Badge, { tone: TONES[name] }, worded(words.outcomes, name), status >= 300 && ` (${status})`);

/**
 * Where a call was, and what came of it there.
 * @type {Column[]}
 */
export const STAY_COLUMNS = [
  { title: routing.psap, cell: (line) => line.psap ?? routing.noPsap },
  { title: words.step, cell: ({ step }) => step && h(StepBadge, { step }) },
  { title: words.outcome, cell: outcome },
  {
    title: words.wait,
    kind: 'numeric',
    cell: ({ answerSeconds: seconds }) => (seconds === undefined ? '–' : duration(Math.round(seconds))),
  },
];
