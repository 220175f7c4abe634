import { call } from '../../api.js';
import { languageName, worded } from '../../format.js';
import { Fragment, h } from '../../lib.js';
import { strings } from '../../strings.js';
import { ConfirmButton, DialogButton, Field, Form, Loaded, PageHeader, Table, useLoaded } from '../../ui.js';
import { IdField } from './entry-form.js';
import { done, twoLines } from './section.js';
import { words as all } from './strings.js';

const words = all.services;
const MODALITIES = ['signed', 'spoken', 'written'];

/** @typedef {{id: string, name: string, uri: string, languages: string[], modalities: string[]}} Service */

/** @param {string} id */
const pathOf = (id) => `assisting-services/${encodeURIComponent(id)}`;

/** @param {{service?: Service, others?: Service[], reload: () => void}} props */
function ServiceForm({ service, others = [], reload }) {
  const chosen = (/** @type {Record<string, any>} */ values) => MODALITIES.filter((modality) => values[modality]);
  return h(
    Form,
    {
      inDialog: true,
      validate: (values) => ({
        id: others.some(({ id }) => id === values.id) && words.taken,
        written: !chosen(values).length && words.chooseOne,
      }),
      onSubmit: (values) =>
        call('PUT', pathOf(service?.id ?? values.id), {
          name: values.name.trim(),
          uri: values.uri.trim(),
          languages: values.languages.split(/[\s,]+/).filter(Boolean),
          modalities: chosen(values),
        }).then(() => done(reload)),
    },
    !service && h(IdField, { maxLength: 64 }),
    h(Field, { name: 'name', label: all.name, initial: service?.name, required: true }),
    h(Field, { name: 'uri', label: words.address, hint: words.addressHint, initial: service?.uri, required: true }),
    h(Field, {
      name: 'languages',
      label: words.languages,
      hint: words.languagesHint,
      initial: service?.languages.join(', '),
      required: true,
    }),
    h(
      'fieldset',
      { class: 'entry-fields single' },
      h('legend', null, words.modality),
      MODALITIES.map((name) =>
        h(Field, {
          name,
          type: 'checkbox',
          label: worded(words.modalities, name),
          initial: service?.modalities.includes(name),
        }),
      ),
    ),
  );
}

export function AssistingServicesPage() {
  const loaded = useLoaded(() => /** @type {Promise<Service[]>} */ (call('GET', 'assisting-services')), []);
  const { reload } = loaded;
  const title = worded(strings.pages, 'assisting-services');

  /** @param {Service} service */
  const actions = (service) => [
    h(ConfirmButton, {
      class: 'small',
      label: strings.remove,
      title: all.removeName(service.name),
      name: all.removeName(service.name),
      hint: words.removeHint,
      onConfirm: () => call('DELETE', pathOf(service.id)).then(() => done(reload, all.removed)),
    }),
    h(
      DialogButton,
      { class: 'small', label: strings.edit, title: all.editName(service.name), name: all.editName(service.name) },
      h(ServiceForm, { service, reload }),
    ),
  ];

  /** @type {import('../../ui/table.js').Column[]} */
  const columns = [
    { title: all.name, cell: ({ name, uri }) => twoLines(name, uri) },
    { title: words.languages, cell: (/** @type {Service} */ one) => one.languages.map(languageName).join(', ') },
    {
      title: words.modality,
      cell: (/** @type {Service} */ one) => one.modalities.map((name) => worded(words.modalities, name)).join(', '),
    },
    { title: strings.actions, kind: 'actions', cell: actions },
  ];
  const empty = { title: words.empty, hint: words.emptyHint };
  return h(
    Fragment,
    null,
    h(
      PageHeader,
      { title, hint: words.hint },
      h(
        DialogButton,
        { class: 'primary', label: words.add, title: words.add },
        h(ServiceForm, { others: loaded.value, reload }),
      ),
    ),
    h(Loaded, { of: loaded, draw: (rows) => h(Table, { label: title, columns, rows, empty }) }),
  );
}
