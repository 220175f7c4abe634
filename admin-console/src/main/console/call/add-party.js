/** @import { Call } from '../types.js' */
/** @import { Control } from './api.js' */
import { api, causeOf } from '../api.js';
import { dotted, worded } from '../format.js';
import { h, useState } from '../lib.js';
import { closeDialog, DialogButton } from '../ui/dialog.js';
import { Field, Form } from '../ui/form.js';
import { Failure, Loading } from '../ui/states.js';
import { useLoaded } from '../use-loaded.js';
import { Notice } from '../widgets.js';
import { report, services } from './api.js';
import { nameOfLanguage } from './language.js';
import { words } from './strings.js';

/** @typedef {{name: string, detail?: string, whom: Parameters<Control['add']>[0]}} Choice */

/**
 * The one click that adds the service which the caller prefers, or which fits.
 * @param {{call: Call, control: Control}} props
 */
export function Assistance({ call: { assistance, parties }, control }) {
  const [busy, setBusy] = useState(false);
  if (!assistance || parties.some(({ role, state }) => role === 'assistant' && state !== 'failed')) return null;

  async function add() {
    if (busy) return;
    setBusy(true);
    await report(control.add({ assistance: true }));
    setBusy(false);
  }

  return h(
    'button',
    { type: 'button', class: 'primary assistance', title: words.add[assistance.source], onClick: add },
    words.add.named(assistance.name ?? assistance.uri),
  );
}

/** @param {{control: Control}} props */
export const AddParty = ({ control }) =>
  h(
    DialogButton,
    { class: 'add-party', label: words.add.label, title: words.add.title, shortcut: 'F10' },
    h(
      Form,
      { submit: words.add.dial, inDialog: true, onSubmit: ({ to }) => control.add({ to: to.trim() }) },
      h(Field, { name: 'to', label: words.add.address, required: true, maxLength: 500, spellcheck: false }),
      h(Choices, { title: words.add.services, control, load: assistingServices }),
      h(Choices, { title: words.add.psaps, control, load: () => psaps(control.id) }),
    ),
  );

/** @type {() => Promise<Choice[]>} */
const assistingServices = async () =>
  (await services()).map(({ id, name, languages, modalities }) => ({
    name,
    detail: dotted([
      languages.map(nameOfLanguage).join(', '),
      modalities.map((modality) => worded(words.modalities, modality)).join(', '),
    ]),
    whom: { service: id },
  }));

/** @type {(id: string) => Promise<Choice[]>} */
const psaps = async (conversation) =>
  (await api.targets(conversation)).map(({ id, name }) => ({ name, whom: { to: id } }));

/** @param {{title: string, control: Control, load: () => Promise<Choice[]>}} props */
function Choices({ title, control, load }) {
  const { value: choices, error, reload } = useLoaded(load, []);
  const [state, setState] = useState({ busy: false, failure: '' });

  /** @type {(event: Event, choice: Choice) => Promise<void>} */
  async function choose(event, { whom }) {
    if (state.busy) return;
    setState({ busy: true, failure: '' });
    try {
      await control.add(whom);
      closeDialog(event);
    } catch (refusal) {
      setState({ busy: false, failure: causeOf(refusal) });
    }
  }

  const button = (/** @type {Choice} */ choice) =>
    h(
      'button',
      { type: 'button', onClick: (/** @type {Event} */ event) => choose(event, choice) },
      choice.name,
      choice.detail && h('span', { class: 'minor' }, choice.detail),
    );
  return h(
    'div',
    { class: 'call-choices', role: 'group', 'aria-label': title },
    h('h3', null, title),
    error ? h(Failure, { cause: error, retry: reload }) : !choices && h(Loading, null),
    choices?.length === 0 && h('p', { class: 'minor' }, words.add.none),
    h('div', null, choices?.map(button)),
    state.failure && h(Notice, { tone: 'danger' }, state.failure),
  );
}
