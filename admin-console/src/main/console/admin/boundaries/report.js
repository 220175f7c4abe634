/** @import { Column } from '../../ui/table.js' */
/** @import { Tone } from '../../widgets.js' */
/** @import { Changes, Spot, Warning } from './types.js' */
import { dotted, number, serviceName, worded } from '../../format.js';
import { Fragment, h } from '../../lib.js';
import { strings } from '../../strings.js';
import { Badge, Notice, PagedTable } from '../../ui.js';
import { words as routing } from '../routing/strings.js';
import { words } from './strings.js';

/** @type {Record<string, Tone>} */
const TONES = {
  gap: 'danger',
  overlap: 'warning',
  uri: 'warning',
  crs: 'warning',
  added: 'good',
  changed: 'info',
  removed: 'danger',
};

/** @type {(onSpot: (spot: Spot) => void) => Column} */
const locating = (onSpot) => ({
  title: strings.actions,
  kind: 'actions',
  cell: (row) =>
    row.lat !== undefined &&
    h('button', { type: 'button', class: 'small', onClick: () => onSpot({ ...row }) }, words.warnings.locate),
});

/** @type {(label: string, rows: object[], columns: Column[]) => import('preact').ComponentChildren} */
const listed = (label, rows, columns) =>
  rows.length > 0 &&
  h(PagedTable, { label, columns, load: async () => rows.map((row, id) => ({ ...row, id })), pageSize: 8 });

const size = (/** @type {number} */ squareMetres) =>
  squareMetres < 100_000 ? `${number(squareMetres)} m²` : `${number(squareMetres / 1e6, 1)} km²`;

/** @param {{warnings: Warning[], onSpot: (spot: Spot) => void}} props */
export const WarningList = ({ warnings, onSpot }) =>
  h(
    Fragment,
    null,
    !warnings.length && h(Notice, { tone: 'good' }, words.warnings.none),
    listed(words.warnings.title, warnings, [
      {
        title: words.warnings.kind,
        cell: ({ kind }) => h(Badge, { tone: TONES[kind] }, worded(words.warnings.kinds, kind)),
      },
      { title: words.warnings.finding, cell: ({ message }) => h('p', { class: 'sentence' }, message) },
      locating(onSpot),
    ]),
  );

/** @param {{changes: Changes, onSpot: (spot: Spot) => void}} props */
export function ChangeList({ changes, onSpot }) {
  const { added, changed, removed, unchanged, addressesAdded, addressesRemoved, boundaries, rerouted } = changes;
  const own = words.changes;
  /** @param {Changes['boundaries'][number]} entry */
  const kind = ({ change, fields }) => [
    h(Badge, { tone: TONES[change] }, worded(own.kinds, change)),
    ` ${fields.map((field) => worded(own.fields, field)).join(', ')}`,
  ];
  return h(
    Fragment,
    null,
    h(
      'p',
      null,
      dotted([
        own.summary(number(added), number(changed), number(removed), number(unchanged)),
        addressesAdded + addressesRemoved > 0 && own.addresses(number(addressesAdded), number(addressesRemoved)),
      ]),
    ),
    listed(own.title, boundaries, [
      { title: words.legend.area, cell: ({ name, service }) => dotted([name, serviceName(service)]) },
      { title: words.schedule.change, cell: kind },
      { title: own.before, cell: ({ uriBefore }) => uriBefore ?? '–' },
      { title: own.after, cell: ({ uriAfter }) => uriAfter ?? '–' },
    ]),
    Boolean(rerouted?.moves.length) && h('h3', null, own.rerouted),
    listed(own.rerouted, rerouted?.moves ?? [], [
      { title: routing.service, cell: ({ service }) => serviceName(service) },
      { title: own.before, cell: ({ from }) => from ?? own.uncovered },
      { title: own.after, cell: ({ to }) => to ?? own.uncovered },
      { title: own.size, kind: 'numeric', cell: ({ squareMetres }) => size(squareMetres) },
      locating(onSpot),
    ]),
    rerouted?.complete === false && h(Notice, { tone: 'warning' }, own.incomplete),
  );
}
