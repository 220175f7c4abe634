/** @import { History, Spot } from './types.js' */
import { apiUrl, call, query } from '../../api.js';
import { dateTime, worded } from '../../format.js';
import { Fragment, h, useMemo, useState } from '../../lib.js';
import { href } from '../../route.js';
import { strings } from '../../strings.js';
import { ConfirmButton, Failure, Field, Loaded, PageHeader, Panel, Table, useLoaded } from '../../ui.js';
import { Replay } from '../routing/replay.js';
import { words as routing } from '../routing/strings.js';
import { ActivateButton, RollBackButton, VersionName } from '../routing/versions.js';
import { contentsOf, layerPath, slowly, WindowFields, windowOf } from './layers.js';
import { ProbedMap } from './probe.js';
import { ChangeList, WarningList } from './report.js';
import { words } from './strings.js';

/**
 * One part of a version. While another is on its way there is none, so that no map mixes two versions.
 * @param {string | undefined} path
 */
function usePart(path) {
  const { value, error, reload } = useLoaded(async () => ({ path, part: path && (await slowly('GET', path)) }), [path]);
  return { value: value?.path === path ? value?.part : undefined, error, reload };
}

/** @typedef {(version: number) => import('preact').ComponentChildren} Activation the button for a version that is not live */

/** @param {{history: History, activation: Activation}} props */
function Comparison({ history: { layer, live, versions }, activation }) {
  const numbers = versions.map(({ version }) => version).reverse();
  const usual = (/** @type {number} */ version) =>
    live && version !== live ? live : (numbers.find((other) => other < version) ?? 0);
  const [shown, setShown] = useState(numbers[0] ?? 0);
  const [against, setAgainst] = useState(usual(shown));
  const [spot, onSpot] = useState(/** @type {Spot | undefined} */ (undefined));
  const sketch = usePart(layerPath(layer, 'versions', shown, 'sketch'));
  const flaws = usePart(layerPath(layer, 'versions', shown, 'flaws'));
  const before = usePart(against ? layerPath(layer, 'versions', against, 'sketch') : undefined);
  const changes = usePart(against ? layerPath(layer, 'versions', shown, `changes?against=${against}`) : undefined);
  const standIn = useMemo(() => ({ name: layer, version: shown }), [shown]);
  const option = (/** @type {number} */ version) => [
    String(version),
    routing.versions.numbered(version) + (version === live ? ` (${routing.versions.live})` : ''),
  ];
  /** @param {string} version */
  function show(version) {
    setShown(Number(version));
    setAgainst(usual(Number(version)));
  }

  return h(
    Fragment,
    null,
    h(
      'div',
      { class: 'toolbar' },
      h(Field, {
        name: 'shown',
        label: words.shown,
        options: numbers.map(option),
        value: String(shown),
        onValue: show,
      }),
      h(Field, {
        name: 'against',
        label: words.against,
        options: [['0', words.nothing], ...numbers.filter((version) => version !== shown).map(option)],
        value: String(against),
        onValue: (version) => setAgainst(Number(version)),
      }),
      activation(shown),
    ),
    sketch.error && h(Failure, { cause: sketch.error, retry: sketch.reload }),
    h(ProbedMap, {
      drawing: { sketch: sketch.value, before: before.value, changes: changes.value, warnings: flaws.value },
      spot,
      layer: shown === live ? undefined : standIn,
    }),
    h(
      Panel,
      { title: words.warnings.title, class: 'flaws' },
      h(Loaded, { of: flaws, draw: (warnings) => h(WarningList, { key: shown, warnings, onSpot }) }),
    ),
    against > 0 &&
      h(
        Panel,
        { title: words.changes.title, class: 'changes' },
        h(Loaded, {
          of: changes,
          draw: (found) => h(ChangeList, { key: `${shown} ${against}`, changes: found, onSpot }),
        }),
      ),
  );
}

/** @typedef {(method: string, ...rest: (string | number)[]) => Promise<History>} Change */

/** @param {{history: History, activation: Activation}} props */
function Versions({ history: { layer, live, versions }, activation }) {
  const actions = (/** @type {{version: number}} */ { version }) => [
    activation(version),
    h(
      'a',
      { href: apiUrl(layerPath(layer, 'versions', version)), download: `${layer}-${version}.geojson` },
      words.export,
    ),
  ];
  return h(
    Panel,
    { title: routing.versions.title, class: 'versions' },
    h(Table, {
      label: routing.versions.title,
      rows: versions.toReversed(),
      rowKey: ({ version }) => version,
      columns: [
        { title: routing.versions.version, kind: 'nowrap', cell: ({ version }) => h(VersionName, { version, live }) },
        { title: routing.versions.stored, cell: (row) => `${dateTime(row.importedAt)} · ${row.importedBy}` },
        { title: words.contents, cell: contentsOf },
        { title: routing.versions.note, cell: ({ note }) => note },
        { title: strings.actions, kind: 'actions', cell: actions },
      ],
    }),
  );
}

/** @param {{history: History, change: Change}} props */
const Schedule = ({ history: { schedule }, change }) =>
  h(
    Panel,
    { title: words.schedule.title, class: 'schedule' },
    h(Table, {
      label: words.schedule.title,
      rows: schedule,
      columns: [
        {
          title: words.schedule.change,
          cell: ({ version }) => (version ? routing.versions.numbered(version) : words.notLive),
        },
        { title: words.schedule.from, cell: ({ from }) => dateTime(from) },
        { title: words.schedule.until, cell: ({ until }) => (until ? dateTime(until) : '–') },
        {
          title: strings.actions,
          kind: 'actions',
          cell: ({ id }) =>
            h(ConfirmButton, {
              label: words.schedule.callOff,
              title: words.schedule.callOffTitle,
              class: 'small',
              onConfirm: () => change('DELETE', 'schedule', id),
            }),
        },
      ],
    }),
  );

/** @param {{layer: string, mayReplay: boolean}} props */
export function LayerPage({ layer, mayReplay }) {
  const loaded = useLoaded(() => call('GET', layerPath(layer, 'versions')), []);
  /** @type {Change} */
  const change = (method, ...rest) => slowly(method, layerPath(layer, ...rest)).finally(loaded.reload);
  const live = loaded.value?.live;
  /** @type {Activation} */
  const activation = (version) =>
    version !== live &&
    h(
      ActivateButton,
      {
        version,
        activate: async (values) => {
          const after = await change('POST', 'versions', version, `activate?${query(windowOf(values))}`);
          return after.live === version ? undefined : words.schedule.made;
        },
      },
      mayReplay && h(Replay, { draft: { layer: { name: layer, version } }, brief: true }),
      h(WindowFields, null),
    );
  /** @param {History} history */
  const draw = (history) =>
    h(
      Fragment,
      null,
      history.schedule.length > 0 && h(Schedule, { history, change }),
      h(Comparison, { history, activation }),
      h(Versions, { history, activation }),
    );
  return h(
    Fragment,
    null,
    h(
      PageHeader,
      {
        title: layer,
        hint: loaded.value && (live ? routing.versions.activated(live) : words.notLive),
        back: { href: href(['boundaries']), label: worded(strings.pages, 'boundaries') },
      },
      live &&
        h(ConfirmButton, {
          label: words.remove,
          title: words.remove,
          hint: words.removeHint,
          onConfirm: () => change('DELETE'),
        }),
      loaded.value && h(RollBackButton, { rollBack: () => change('POST', 'rollback') }),
      h('a', { class: 'button', href: href(['boundaries', layer], { upload: 'version' }) }, words.upload.version),
    ),
    h(Loaded, { of: loaded, draw }),
  );
}
