/** @import { PageProps } from '../../types.js' */
/** @import { Entry, Layout, Listing } from './section.js' */
import { call } from '../../api.js';
import { number, worded } from '../../format.js';
import { Fragment, h, useEffect } from '../../lib.js';
import { strings } from '../../strings.js';
import { Badge, DialogButton, Field, Form, Loaded, PageHeader, Table, useLoaded } from '../../ui.js';
import { AddButton, done, EntryActions, Origin, pathOf } from './section.js';
import { words as all } from './strings.js';

const words = all.queues;
const REFRESH_MS = 3000;
const ACCESS = ['enqueuers', 'dequeuers'];

/** @type {Layout} */
const SHARED = {
  section: 'queues',
  required: ['max-length'],
  groups: { general: ['max-length', 'max-wait', 'members'], access: ACCESS },
};

/**
 * The PSAP's own settings have the rest.
 * @type {Layout}
 */
const OF_A_DESK = { section: 'queues', partial: true, groups: { single: ACCESS } };

/** @type {Record<string, import('../../widgets.js').Tone>} */
const TONES = { active: 'good', standby: 'info', inactive: 'warning', full: 'danger', disabled: 'danger' };

/** @typedef {{id: string, mode: string, state: string, length: number, maxLength: number, dequeuers: {destination: string}[]}} Queue */

/** @param {Queue} queue */
const hasDesk = ({ id, dequeuers }) => dequeuers.some(({ destination }) => destination === id);

/** @param {{queue: Queue, reload: () => void}} props */
const ModeButton = ({ queue: { id, mode }, reload }) =>
  h(
    DialogButton,
    { class: 'small', label: words.mode, title: words.modeOf(id), name: words.modeOf(id) },
    h(
      Form,
      { inDialog: true, onSubmit: (values) => call('PUT', `queues/${id}`, values).then(() => done(reload)) },
      h(Field, {
        name: 'mode',
        label: words.mode,
        hint: words.modeHint,
        initial: mode,
        options: ['enabled', 'standby', 'disabled'].map((one) => [one, worded(words.states, one)]),
      }),
    ),
  );

/** @param {PageProps} props */
export function QueuesPage({ session }) {
  const loaded = useLoaded(() => /** @type {Promise<Queue[]>} */ (call('GET', 'queues')), []);
  const declared = useLoaded(
    async () =>
      /** @type {Listing | undefined} */ (session.role === 'admin' ? await call('GET', pathOf('queues')) : undefined),
    [],
  );
  useEffect(() => {
    const timer = setInterval(loaded.reload, REFRESH_MS);
    return () => clearInterval(timer);
  }, []);
  const listing = declared.value;
  const reload = () => [loaded, declared].forEach((one) => one.reload());

  /** @type {(queue: Queue) => Entry | undefined} */
  const entryOf = ({ id }) => listing?.entries.find((entry) => entry.id === id);

  /** @param {Queue} queue */
  function actions(queue) {
    const entry = entryOf(queue) ?? {
      id: queue.id,
      inFile: false,
      values: {},
      fileValues: {},
      stored: [],
      ignored: {},
    };
    return [
      listing && h(EntryActions, { layout: hasDesk(queue) ? OF_A_DESK : SHARED, listing, entry, reload }),
      (!session.psap || session.psap.id === queue.id) && h(ModeButton, { queue, reload }),
    ];
  }

  /** @param {Queue} queue */
  function origin(queue) {
    const entry = entryOf(queue);
    return entry ? h(Origin, { entry }) : '–';
  }

  const title = worded(strings.pages, 'queues');
  /** @type {import('../../ui/table.js').Column[]} */
  const columns = [
    { title: all.id, cell: ({ id }) => id },
    { title: words.state, cell: ({ state }) => h(Badge, { tone: TONES[state] }, worded(words.states, state)) },
    { title: words.waiting, kind: 'numeric', cell: (queue) => `${number(queue.length)} / ${number(queue.maxLength)}` },
    {
      title: words.takenBy,
      cell: (/** @type {Queue} */ { id, dequeuers }) =>
        dequeuers.map(({ destination }) => (destination === id ? words.ownDesk : destination)).join(', ') || '–',
    },
    ...(listing ? [{ title: all.origin.title, cell: origin }] : []),
    { title: strings.actions, kind: 'actions', cell: actions },
  ];
  return h(
    Fragment,
    null,
    h(
      PageHeader,
      { title, hint: words.hint },
      listing && h(AddButton, { layout: SHARED, listing, reload, label: words.add }),
    ),
    declared.error && h(Loaded, { of: declared, draw: () => null }),
    h(Loaded, { of: loaded, draw: (rows) => h(Table, { label: title, columns, rows, empty: { title: words.empty } }) }),
  );
}
