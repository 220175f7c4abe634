/** @import { PageProps } from '../../types.js' */
/** @import { Check } from './check.js' */
/** @import { Json } from './document.js' */
/** @import { History } from './tabs.js' */
import { call, causeOf, query } from '../../api.js';
import { worded } from '../../format.js';
import { Fragment, h } from '../../lib.js';
import { navigate } from '../../route.js';
import { strings } from '../../strings.js';
import {
  ConfirmButton,
  Field,
  Guarded,
  Loaded,
  Notice,
  PageHeader,
  stylesheet,
  Tabs,
  toast,
  useLoaded,
} from '../../ui.js';
import { SERVICES } from '../routing/explanation.js';
import { Replay } from '../routing/replay.js';
import { words as routing } from '../routing/strings.js';
import { RollBackButton } from '../routing/versions.js';
import { CHECK_TIMEOUT_MS, Findings, useCheck } from './check.js';
import { Lists } from './lists.js';
import { Rules } from './rules.js';
import { Simulator } from './simulator.js';
import { words } from './strings.js';
import { JsonTab, ReplayTab, VersionsTab } from './tabs.js';
import { useDraft } from './use-draft.js';

await stylesheet('policies.css', import.meta.url);

const TABS = [
  { id: 'rules', label: words.tabs.rules },
  { id: 'lists', label: words.tabs.lists },
  { id: 'json', label: words.tabs.json },
  { id: 'simulator', label: words.tabs.simulator, roles: ['admin', 'gisEditor'] },
  { id: 'replay', label: routing.replay.title, roles: ['admin'] },
  { id: 'versions', label: routing.versions.title },
];

/** @returns {Promise<{history: History, live: Json}>} */
async function load() {
  const history = await call('GET', 'policy/versions');
  return { history, live: await call('GET', `policy/versions/${history.live}`) };
}

/** What the forms' fields suggest. @param {{admin: boolean}} props */
function Suggestions({ admin }) {
  const queues = useLoaded(async () => (admin ? call('GET', 'queues') : []), []).value ?? [];
  return Object.entries({
    'policy-queues': queues.map((/** @type {{id: string}} */ { id }) => id),
    'policy-services': SERVICES.map(([urn]) => urn),
    'policy-zones': Intl.supportedValuesOf('timeZone'),
  }).map(([id, values]) =>
    h(
      'datalist',
      { id },
      values.map((/** @type {string} */ value) => h('option', { value })),
    ),
  );
}

/** @param {{policy: Json, check: Check, base: number, onDiscard: () => void, onStored: () => void, onOvertaken: (live: number) => void}} props */
function DraftButtons({ policy, check, base, onDiscard, onStored, onOvertaken }) {
  const disabled = check.findings.some(({ severity }) => severity === 'error');
  /** @type {(draft: boolean, note: string) => Promise<void>} */
  async function store(draft, note) {
    const { live } = await call('GET', 'policy/versions');
    if (!draft && live !== base) {
      onOvertaken(live);
      throw new Error(words.overtaken);
    }
    const { version } = await call('PUT', `policy?${query({ draft, note })}`, policy, CHECK_TIMEOUT_MS);
    toast((draft ? routing.versions.drafted : routing.versions.activated)(version));
    onStored();
  }
  const note = () => h(Field, { name: 'note', label: routing.versions.note, maxLength: 200 });
  const { saveDraft, activate, activateHint } = routing.versions;
  const button = { destructive: false, disabled };
  return h(
    'div',
    { class: 'buttons' },
    h(ConfirmButton, { label: words.discard, title: words.discardTitle, onConfirm: onDiscard }),
    h(
      ConfirmButton,
      { ...button, label: saveDraft, title: saveDraft, onConfirm: (values) => store(true, values.note) },
      note(),
    ),
    h(
      ConfirmButton,
      {
        ...button,
        label: activate,
        title: words.activateTitle,
        hint: activateHint,
        class: 'primary',
        onConfirm: (values) => store(false, values.note),
      },
      h('h3', null, words.lastWeek),
      h(Replay, { draft: { policy }, brief: true }),
      note(),
    ),
  );
}

/** @param {PageProps & {history: History, live: Json, reload: () => void}} props */
function Editor({ session, params, history, live, reload }) {
  const admin = session.role === 'admin';
  const [draft, keep] = useDraft(session.user, live);
  const policy = draft?.policy ?? live;
  const check = useCheck(admin ? policy : undefined);
  const onChange = admin
    ? (/** @type {Json} */ next) => keep({ policy: next, base: draft?.base ?? history.live })
    : undefined;
  const tabs = TABS.filter(({ roles }) => roles?.includes(session.role) ?? true);
  const current = tabs.find(({ id }) => id === params.get('tab'))?.id ?? 'rules';
  const onSelect = (/** @type {string} */ tab) => navigate(['policies'], { tab });

  /** @param {number} version */
  const onOpen = (version) =>
    call('GET', `policy/versions/${version}`).then(
      (stored) => {
        keep({ policy: stored, base: history.live, version });
        onSelect('rules');
      },
      (error) => toast(causeOf(error), 'danger'),
    );
  /** @type {Record<string, () => import('preact').ComponentChildren>} */
  const content = {
    rules: () => h(Rules, { policy, findings: check.findings, onChange }),
    lists: () => h(Lists, { policy, onChange }),
    json: () => h(JsonTab, { policy, onChange }),
    simulator: () => h(Simulator, { draft: draft?.policy }),
    replay: () => h(ReplayTab, { policy }),
    versions: () =>
      h(VersionsTab, {
        history,
        unsaved: Boolean(draft && !draft.version),
        onOpen,
        onChanged: admin ? reload : undefined,
      }),
  };

  return h(
    Fragment,
    null,
    draft &&
      h(
        'div',
        { class: 'draft panel' },
        h(
          'div',
          { class: 'panel-header' },
          h('strong', null, draft.version ? words.versions.viewing(draft.version) : words.changed),
          admin
            ? h(DraftButtons, {
                policy,
                check,
                base: draft.base,
                onDiscard: () => keep(),
                onStored: () => {
                  keep();
                  reload();
                },
                onOvertaken: (base) => {
                  keep({ ...draft, base });
                  reload();
                },
              })
            : h('button', { onClick: () => keep() }, words.versions.back),
        ),
        admin && draft.base !== history.live && h(Notice, { tone: 'warning' }, words.overtaken),
        admin && h(Findings, { check }),
      ),
    !draft && check.findings.length > 0 && h('div', { class: 'panel' }, h(Findings, { check })),
    h(Tabs, { label: words.tabs.label, tabs, current, onSelect }, h(Guarded, { key: current }, content[current]?.())),
    h(Suggestions, { admin }),
  );
}

/** @param {PageProps} props */
export function PoliciesPage(props) {
  const loaded = useLoaded(load, []);
  const history = loaded.value?.history;
  return h(
    Fragment,
    null,
    h(
      PageHeader,
      {
        title: worded(strings.pages, 'policies'),
        hint: history && (history.live ? words.live(history.live) : words.noneLive),
      },
      props.session.role === 'admin' &&
        Boolean(history?.activations.length) &&
        h(RollBackButton, { rollBack: () => call('POST', 'policy/rollback').finally(loaded.reload) }),
    ),
    h(Loaded, { of: loaded, draw: (value) => h(Editor, { ...props, ...value, reload: loaded.reload }) }),
  );
}
