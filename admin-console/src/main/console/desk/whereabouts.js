/** @import { Conversation, Summary } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { api } from '../api.js';
import { Fragment, h, useState } from '../lib.js';
import { MapView } from '../map/map-view.js';
import { Tabs } from '../ui/layout.js';
import { useLoaded } from '../use-loaded.js';
import { Guarded, Notice } from '../widgets.js';
import { CallerDetails } from './caller.js';
import { EarlierList } from './earlier.js';
import { KEYS } from './keys.js';
import { Notes, useNotes } from './notes.js';
import { SourceCards } from './source-cards.js';
import { sourcesOf } from './sources.js';
import { idOf } from './store.js';
import { strings } from './strings.js';
import { Surroundings } from './surroundings.js';

const words = strings.caller;

/**
 * The map, and under it all that is known of the caller.
 * @param {{store: DeskStore, hidden: boolean}} props
 */
export function Whereabouts({ store, hidden }) {
  const { selected, selectedId: id, detail } = store;
  const sources = sourcesOf(detail ?? selected);
  const place = selected?.location;
  const { value, error, reload } = useLoaded(
    async () => (place ? { id, ...(await api.surroundings(id)) } : undefined),
    [id, JSON.stringify([place?.lat, place?.lon, place?.radius, place?.civic]), store.connection === 'lost'],
  );
  // The last caller's, or the last place's after a failure, would send help to the wrong door.
  const around = value?.id === id && !error ? value : undefined;
  const retry = h('button', { onClick: reload }, strings.tryAgain);
  return h(
    'aside',
    { class: 'whereabouts', 'aria-label': words.label },
    h(MapView, { subject: id, sources, address: around?.address, hidden }),
    selected &&
      h(
        Guarded,
        { key: id },
        h(
          'div',
          { class: 'caller' },
          sources.length ? h(SourceCards, { sources }) : h(Notice, { tone: 'warning' }, words.noPosition),
          detail?.faults?.map((fault) => h(Notice, { tone: 'warning' }, fault)),
          error && place && h(Notice, { tone: 'warning' }, strings.place.failed, retry),
          around && h(Surroundings, { store, summary: selected, around }),
          h(Record, { store, summary: selected, detail }),
        ),
      ),
  );
}

/** @param {{store: DeskStore, summary: Summary, detail?: Conversation}} props */
function Record({ store, summary, detail }) {
  const id = idOf(summary);
  const [current, onSelect] = useState('caller');
  const [asked, setAsked] = useState(0);
  const sheet = useNotes(store, id);
  const earlier = useLoaded(() => api.earlier(id), [id]);
  /** @type {(label: string, count?: number) => import('preact').ComponentChildren} */
  const counted = (label, count) => [label, Boolean(count) && h('span', { class: 'count' }, count)];
  const tabs = [
    { id: 'caller', label: words.tab },
    { id: 'notes', label: counted(strings.notes.tab, sheet.value?.notes.length) },
    { id: 'earlier', label: counted(strings.earlier.tab, earlier.value?.length) },
  ];
  const writeNote = () => {
    onSelect('notes');
    setAsked(asked + 1);
  };
  return h(
    Fragment,
    null,
    h('span', { class: 'unseen', 'aria-hidden': true, 'aria-keyshortcuts': KEYS.note, onClick: writeNote }),
    h(
      Tabs,
      { label: words.label, tabs, current, onSelect: (tab) => (setAsked(0), onSelect(tab)) },
      current === 'caller' && h(CallerDetails, { summary, detail }),
      current === 'notes' && h(Notes, { store, id, sheet, asked }),
      current === 'earlier' && h(EarlierList, { store, earlier }),
    ),
  );
}
