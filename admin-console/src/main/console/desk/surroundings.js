/** @import { Responsible, Summary, Surroundings as Around } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { api, causeOf } from '../api.js';
import { addressLines, distance, dotted, serviceName } from '../format.js';
import { Fragment, h } from '../lib.js';
import { Badge } from '../ui/layout.js';
import { toast } from '../ui/toast.js';
import { idOf } from './store.js';
import { strings } from './strings.js';
import { canMove } from './transfer.js';

const words = strings.place;

/** @typedef {{store: DeskStore, summary: Summary}} Props */

/**
 * The nearest address, and who serves the place. Services that lead to the same door share a line.
 * @param {Props & {around: Around}} props
 */
export function Surroundings({ around: { address, services }, ...props }) {
  const doorOf = (/** @type {Around['services'][number]} */ { responsible, fault }) =>
    dotted([responsible?.uri, responsible?.name, fault]);
  const lines = [...new Set(services.map(doorOf))].map((door) => services.filter((one) => doorOf(one) === door));
  return h(
    Fragment,
    null,
    address &&
      h(
        'p',
        { class: 'nearest' },
        h('span', { class: 'minor' }, Object.keys(address.civic).join() === 'A3' ? words.nearestTown : words.nearest),
        ' ',
        h('bdi', null, addressLines(address.civic).join(' · ')),
        ' ',
        address.metres > 0 && h('span', { class: 'minor' }, words.away(distance(address.metres))),
      ),
    h(
      'ul',
      { class: 'responsible', 'aria-label': words.label },
      lines.map((same) => {
        const { responsible, fault } = same[0] ?? {};
        const names = same.map(({ service }) => serviceName(service)).join(', ');
        const numbers = [...new Set(same.map((one) => one.responsible?.number))];
        return h(
          'li',
          null,
          h(
            'div',
            null,
            h('p', { class: 'minor' }, dotted([names, ...numbers])),
            h(
              'p',
              { title: responsible?.uri },
              responsible ? h('bdi', null, responsible.name) : fault ? words.fault : words.nobody,
            ),
          ),
          responsible && h(Action, { ...props, responsible, names }),
        );
      }),
    ),
  );
}

/** @param {Props & {responsible: Responsible, names: string}} props */
function Action({ store, summary, responsible: { name, uri, own, target }, names }) {
  const id = idOf(summary);
  if (own) return h(Badge, null, words.own);
  if (!canMove(store, summary)) return null;
  if (target) {
    const onClick = () => store.move(id, 'transfer', target, names);
    return h('button', { class: 'small primary', title: words.transferTo(name), onClick }, strings.transfer.open);
  }
  if (summary.channel !== 'call') return h(Badge, null, words.noAgreement);
  const add = () => api.addToCall(id, uri).catch((error) => toast(causeOf(error), 'danger'));
  return h('button', { class: 'small', onClick: add }, words.addToCall);
}
