import { h } from '../../lib.js';
import { Field, PagedTable } from '../../ui.js';
import { SERVICES } from '../routing/explanation.js';
import { words as routing } from '../routing/strings.js';
import { words as boundaries } from './strings.js';

/** @typedef {{format: string, crs: string, features: number, columns: {name: string, examples: string[]}[]}} Inspection */

const words = boundaries.upload;

/** A layer's name from a file's. */
export const layerNameOf = (/** @type {string} */ fileName) =>
  fileName
    .replace(/(\.(zip|geojson|json|gpkg|shp|csv|txt))+$/i, '')
    .replace(/[^\p{L}\p{N}._-]+/gu, '-')
    .replace(/^[._-]+/, '')
    .slice(0, 64);

/**
 * The import's options from the form's values.
 * @param {Record<string, string>} values
 * @returns {Record<string, string>}
 */
export function optionsOf({ civic = '', ...values }) {
  const elements = civic
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => {
      const [element = '', ...template] = line.split('=');
      return [`civic.${element.trim()}`, template.join('=')];
    });
  return { ...values, ...Object.fromEntries(elements) };
}

/**
 * The fields that say which column is what, beside the file's columns.
 * @param {{inspection: Inspection, layer: string, fixed: boolean}} props
 */
export function Mapping({ inspection: { columns, format }, layer, fixed }) {
  const names = columns.map(({ name }) => name);
  const own = (/** @type {string} */ field) => names.find((name) => name.toLowerCase() === field.toLowerCase());
  /** @type {(name: string, label: string, more?: object) => import('preact').ComponentChildren} */
  const field = (name, label, more) => h(Field, { name, label, list: 'file-columns', placeholder: own(name), ...more });
  const list = (/** @type {string} */ id, /** @type {string[]} */ values) =>
    h(
      'datalist',
      { id },
      values.map((value) => h('option', { value })),
    );
  // A table without URIs holds address points, which have no service.
  const service = own('service') || (format === 'CSV' && !own('uri')) ? '' : 'urn:service:sos';
  return h(
    'div',
    { class: 'mapping' },
    h(
      'div',
      { class: 'stack' },
      h(
        'div',
        { class: 'pair' },
        h(Field, {
          name: 'layer',
          label: words.layerName,
          initial: layer,
          readOnly: fixed,
          required: true,
          maxLength: 64,
        }),
        field('service', routing.service, { list: 'file-services', initial: service }),
      ),
      field('uri', words.uri),
      h('div', { class: 'pair' }, field('name', words.name), field('serviceNumber', words.serviceNumber)),
      h(Field, { name: 'where', label: words.where, placeholder: 'ICC=CH' }),
      h(
        'details',
        null,
        h('summary', null, words.addressColumns),
        h(
          'div',
          { class: 'stack' },
          h('div', { class: 'pair' }, field('lat', routing.latitude), field('lon', routing.longitude)),
          h(Field, { name: 'civic', label: words.civic, type: 'textarea', rows: 2, placeholder: 'country=CH' }),
          h(Field, {
            name: 'axes',
            label: words.axes,
            options: [
              ['', words.axesAuto],
              ['xy', words.axesRight],
              ['yx', words.axesSwap],
            ],
          }),
        ),
      ),
      list('file-columns', names),
      list('file-services', [...SERVICES.map(([urn]) => urn), ...names]),
    ),
    h(
      'div',
      { class: 'stack' },
      h(PagedTable, {
        label: words.column,
        load: async () => columns,
        pageSize: 7,
        rowKey: ({ name }) => name,
        columns: [
          { title: words.column, cell: ({ name }) => h('code', null, name) },
          { title: words.examples, cell: ({ examples }) => examples.join(' · ') },
        ],
      }),
    ),
  );
}
