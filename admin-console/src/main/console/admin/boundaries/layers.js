/** @import { Version } from './types.js' */
import { call } from '../../api.js';
import { dotted } from '../../format.js';
import { h } from '../../lib.js';
import { Field } from '../../ui.js';
import { words } from './strings.js';

/** A large file takes minutes to send, read and check. */
const TIMEOUT_MS = 3_600_000;

/** @type {(layer: string, ...rest: (string | number)[]) => string} */
export const layerPath = (layer, ...rest) => ['boundaries', encodeURIComponent(layer), ...rest].join('/');

/** @type {(method: string, path: string, body?: object) => Promise<any>} */
export const slowly = (method, path, body) => call(method, path, body, TIMEOUT_MS);

/** @param {Pick<Version, 'features' | 'addresses'>} version */
export const contentsOf = ({ features, addresses }) =>
  dotted([features && words.boundaries(features), addresses && words.addresses(addresses)]);

export const WindowFields = () =>
  h(
    'div',
    { class: 'columns' },
    h(Field, { name: 'from', label: words.schedule.from, hint: words.schedule.fromHint, type: 'datetime-local' }),
    h(Field, { name: 'until', label: words.schedule.until, hint: words.schedule.untilHint, type: 'datetime-local' }),
  );

/** @param {Record<string, string>} values of {@link WindowFields} */
export const windowOf = ({ from, until }) => ({
  from: from && new Date(from).toISOString(),
  until: until && new Date(until).toISOString(),
});
