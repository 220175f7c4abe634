/** @import { Inspection } from './mapping.js' */
/** @import { Changes, Sketch, Spot, Warning } from './types.js' */
import { call, query } from '../../api.js';
import { dotted, worded } from '../../format.js';
import { Fragment, h, useLayoutEffect, useRef, useState } from '../../lib.js';
import { href, navigate } from '../../route.js';
import { strings } from '../../strings.js';
import { ConfirmButton, Field, Form, Loading, Notice, PageHeader, Panel, toast, useLoaded } from '../../ui.js';
import { usePolled } from '../overview/use-polled.js';
import { words as routing } from '../routing/strings.js';
import { contentsOf, layerPath, slowly, WindowFields, windowOf } from './layers.js';
import { layerNameOf, Mapping, optionsOf } from './mapping.js';
import { ChangeList, WarningList } from './report.js';
import { SketchMap } from './sketch-map.js';
import { words as boundaries } from './strings.js';

/** @typedef {{layer: string, version: number, state: string, features: number, addresses: number, warnings: Warning[], changes: Changes, preview: Sketch}} Report */
/** @typedef {(more: Record<string, string | boolean | undefined>) => Promise<Report>} Send */

const words = boundaries.upload;
const MAX_BYTES = 512 * 1024 * 1024;

/** @param {{layer: string}} props */
function Progress({ layer }) {
  const { value: { stage, percent } = { stage: 'idle', percent: 0 } } = usePolled(
    () => call('GET', layerPath(layer, 'progress')),
    [],
    700,
  );
  return h(
    'label',
    { class: 'progress', role: 'status' },
    worded(words.stages, stage),
    h('progress', { max: 100, value: percent }),
  );
}

/** @param {{report: Report, send: Send}} props */
function Preview({ report, send }) {
  const [spot, onSpot] = useState(/** @type {Spot | undefined} */ (undefined));
  const top = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => top.current?.scrollIntoView({ block: 'start' }), []);
  const { preview: sketch, warnings, changes } = report;
  const first = changes.unchanged + changes.changed + changes.removed === 0;

  /** @param {Parameters<Send>[0]} options */
  async function store(options) {
    const { layer, version, state } = await send(options);
    const { activated, drafted } = routing.versions;
    toast(state === 'scheduled' ? boundaries.schedule.made : (state === 'live' ? activated : drafted)(version));
    navigate(['boundaries', layer]);
  }
  const note = () => h(Field, { name: 'note', label: routing.versions.note, maxLength: 200 });
  const actions = [
    h(
      ConfirmButton,
      {
        label: routing.versions.saveDraft,
        title: routing.versions.saveDraft,
        destructive: false,
        onConfirm: (values) => store({ draft: true, note: values.note }),
      },
      note(),
    ),
    h(
      ConfirmButton,
      {
        label: routing.versions.activate,
        title: `${routing.versions.activate}: ${report.layer}`,
        hint: routing.versions.activateHint,
        class: 'primary',
        destructive: false,
        onConfirm: (values) => store({ ...windowOf(values), note: values.note }),
      },
      note(),
      h(WindowFields, null),
    ),
  ];
  return h(
    'div',
    { class: 'preview stack', ref: top },
    h(
      Panel,
      { title: words.previewStep, hint: contentsOf(report), actions },
      h(SketchMap, { drawing: { sketch, warnings, changes: first ? undefined : changes }, spot }),
    ),
    h(Panel, { title: boundaries.warnings.title, class: 'flaws' }, h(WarningList, { warnings, onSpot })),
    h(Panel, { title: boundaries.changes.title, class: 'changes' }, h(ChangeList, { changes, onSpot })),
  );
}

/** @param {{file: File, reading: Record<string, string>, layer?: string}} props */
function Import({ file, reading, layer }) {
  const inspected = useLoaded(() => slowly('POST', `layers/inspect?${query(reading)}`, file), []);
  const [tried, setTried] = useState(/** @type {{report: Report, send: Send} | undefined} */ (undefined));
  const [busyWith, setBusyWith] = useState('');
  const edits = useRef(0);
  /** @type {Inspection | undefined} */
  const inspection = inspected.value;
  if (!inspection) return inspected.error ? h(Notice, { tone: 'danger' }, inspected.error) : h(Loading, null);

  /** A preview never outlives the mapping that made it, so what is activated is what was seen. */
  function outdate() {
    edits.current += 1;
    setTried(undefined);
  }

  /** @param {Record<string, string>} values */
  async function preview({ layer: name = '', ...values }) {
    /** @type {Send} */
    const send = (more) => {
      setBusyWith(name);
      const options = query({ ...reading, ...optionsOf(values), ...more });
      return slowly('PUT', `${layerPath(name)}?${options}`, file).finally(() => setBusyWith(''));
    };
    outdate();
    const edit = edits.current;
    const report = await send({ dryRun: true, preview: true });
    if (edit === edits.current) setTried({ report, send });
  }

  return h(
    Fragment,
    null,
    h(
      Panel,
      { title: words.mappingStep, hint: words.mappingHint },
      h('p', { class: 'found' }, dotted([inspection.format, inspection.crs, words.features(inspection.features)])),
      h(
        'div',
        { onInput: outdate },
        h(
          Form,
          { submit: words.preview, onSubmit: preview, actions: busyWith && h(Progress, { layer: busyWith }) },
          h(Mapping, { inspection, layer: layer ?? layerNameOf(file.name), fixed: Boolean(layer) }),
        ),
      ),
    ),
    tried && h(Preview, tried),
  );
}

/** @param {{layer?: string}} props */
export function UploadPage({ layer }) {
  const [source, setSource] = useState(
    /** @type {{file?: File, reading: Record<string, string>, round: number}} */ ({ reading: {}, round: 0 }),
  );
  const { file, reading, round } = source;
  const tooLarge = Boolean(file && file.size > MAX_BYTES);
  const back = {
    href: href(['boundaries', ...(layer ? [layer] : [])]),
    label: layer ?? worded(strings.pages, 'boundaries'),
  };
  return h(
    Fragment,
    null,
    h(PageHeader, { title: layer ? words.version : words.title, hint: words.hint, back }),
    h(
      Panel,
      { title: words.fileStep },
      h(Field, {
        name: 'file',
        type: 'file',
        label: words.file,
        error: tooLarge && words.tooLarge,
        onValue: (chosen) => setSource({ file: chosen, reading, round: round + 1 }),
      }),
      h(
        'details',
        null,
        h('summary', null, words.reading),
        h(
          Form,
          { submit: words.readAgain, onSubmit: (values) => setSource({ file, reading: values, round: round + 1 }) },
          h(
            'div',
            { class: 'columns' },
            h(Field, { name: 'crs', label: words.crs, placeholder: 'EPSG:2056' }),
            h(Field, { name: 'table', label: words.table }),
            h(Field, { name: 'encoding', label: words.encoding, placeholder: 'windows-1252' }),
          ),
        ),
      ),
    ),
    file && !tooLarge && h(Import, { key: round, file, reading, layer }),
  );
}
