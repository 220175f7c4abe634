// The pages for PSAPs, providers and peers.
/** @import { Column } from '../../ui/table.js' */
/** @import { Layout, Listing, Section } from './section.js' */
import { dotted, number, worded } from '../../format.js';
import { Fragment, h } from '../../lib.js';
import { strings } from '../../strings.js';
import { entry as pair, Loaded, PageHeader, Panel, Table } from '../../ui.js';
import { AddButton, EntryActions, lastColumns, twoLines, useListing, valueOf } from './section.js';
import { words } from './strings.js';

/** @type {Layout} */
const PSAPS = {
  section: 'psaps',
  required: ['name'],
  groups: {
    general: ['name', 'queue-limit', 'language', 'needs-taker', 'languages', 'sign-languages'],
    messages: ['greeting', 'farewell', 'leaving-text', 'arriving-text', 'staying-text'],
    transfers: ['transfer-with', 'accept-transfers', 'redirect-to', 'redirect-from-waiting', 'redirect-services'],
  },
};

/** @type {Layout} */
const PROVIDERS = {
  section: 'providers',
  groups: {
    recognition: ['addresses', 'certificate-names'],
    routing: ['default-location', 'rate', 'trunk', 'domains'],
  },
};

/** @type {Layout} */
const PARTNERS = {
  section: 'partners',
  required: ['uri'],
  groups: { general: ['name', 'uri', 'url', 'route', 'user'] },
};

/** @type {Layout} */
const INNER = { section: 'peers', groups: { single: ['inner.peers', 'inner.certificate-names'] } };

/** @type {(field: string, listing: Listing, show?: (value: string) => string) => Column} */
const column = (field, listing, show = (value) => value || '–') => ({
  title: worded(words.labels, field),
  cell: (entry) => show(valueOf(listing, entry, field)),
});

/** @type {Column} */
const NAME = { title: words.name, cell: ({ id, values }) => (values.name ? twoLines(values.name, id) : id) };

/**
 * A section's button for a new entry, and its table.
 * @type {(layout: Layout, label: string, texts: {add: string, empty: string}, columns: (listing: Listing) => Column[]) => {add: any, table: any}}
 */
function useEntries(layout, label, { add, empty }, columns) {
  const loaded = useListing(layout.section);
  /** @type {(listing: Listing) => Section} */
  const section = (listing) => ({ layout, listing, reload: loaded.reload });
  return {
    add: loaded.value && h(AddButton, { ...section(loaded.value), label: add }),
    table: h(Loaded, {
      of: loaded,
      draw: (/** @type {Listing} */ listing) =>
        h(Table, {
          label,
          rows: listing.entries,
          columns: [...columns(listing), ...lastColumns(section(listing))],
          empty: { title: empty },
        }),
    }),
  };
}

export function PsapsPage() {
  const title = worded(strings.pages, 'psaps');
  const { add, table } = useEntries(PSAPS, title, words.psaps, (listing) => [
    NAME,
    { ...column('queue-limit', listing, (limit) => number(Number(limit))), kind: 'numeric' },
    column('accept-transfers', listing, (rule) => worded(words.choices, rule.toLowerCase())),
    column('redirect-to', listing),
  ]);
  return h(Fragment, null, h(PageHeader, { title, hint: words.psaps.hint }, add), table);
}

export function ProvidersPage() {
  const title = worded(strings.pages, 'providers');
  const { add, table } = useEntries(PROVIDERS, title, words.providers, (listing) => [
    { title: words.id, cell: ({ id }) => id },
    {
      title: worded(words.groups, 'recognition'),
      cell: ({ id, values }) =>
        dotted([id === 'loopback' && words.providers.loopback, values.addresses, values['certificate-names']]),
    },
    column('default-location', listing),
    column('trunk', listing),
  ]);
  return h(Fragment, null, h(PageHeader, { title, hint: words.providers.hint }, add), table);
}

function InnerPeers() {
  const loaded = useListing(INNER.section);
  const listing = loaded.value;
  const entry = listing?.entries[0];

  /** @param {string} field */
  function line(field) {
    const value = entry?.values[field];
    const origin = entry?.stored.includes(field) ? words.origin.changed : value && words.origin.file;
    return pair(worded(words.labels, field), twoLines(value || words.none, origin));
  }

  return h(
    Panel,
    {
      class: 'inner-peers',
      title: words.peers.inner,
      hint: words.peers.innerHint,
      actions:
        listing &&
        entry &&
        h(EntryActions, { layout: INNER, listing, entry, reload: loaded.reload, name: words.peers.inner }),
    },
    h(Loaded, { of: loaded, draw: () => h('dl', { class: 'pairs' }, Object.values(INNER.groups).flat().map(line)) }),
  );
}

export function PeersPage() {
  const { title, hint } = words.partners;
  const { add, table } = useEntries(PARTNERS, title, words.partners, (listing) => [NAME, column('uri', listing)]);
  return h(
    Fragment,
    null,
    h(PageHeader, { title: worded(strings.pages, 'peers'), hint: words.peers.hint }),
    h(InnerPeers, null),
    h(Panel, { title, hint, actions: add }, table),
  );
}
