/** @import { Call } from '../types.js' */
/** @import { Control } from './api.js' */
/** @import { Headset } from './headset.js' */
import { h } from '../lib.js';
import { DialogButton } from '../ui/dialog.js';
import { Field, Form } from '../ui/form.js';
import { AddParty, Assistance } from './add-party.js';
import { report } from './api.js';
import { words } from './strings.js';

/** @param {{call: Call, control: Control, headset: Headset, video: boolean}} props */
export const Controls = ({ call, control, headset, video }) =>
  h(
    'div',
    { class: 'call-controls' },
    h(Switch, {
      name: 'mute',
      engaged: headset.isOff('audio'),
      labels: [words.mute, words.unmute],
      shortcut: 'F6',
      onClick: () => headset.toggle('audio'),
    }),
    h(Switch, {
      name: 'hold',
      engaged: call.held,
      labels: [words.hold, words.resume],
      shortcut: 'F7',
      onClick: () => report(control.hold(!call.held)),
    }),
    h(AddParty, { control }),
    h(ChangeMedia, { call, control }),
    video &&
      h(Switch, {
        name: 'camera',
        engaged: headset.isOff('video'),
        labels: [words.cameraOff, words.cameraOn],
        onClick: () => headset.toggle('video'),
      }),
    h(Assistance, { call, control }),
  );

/** @param {{name: string, engaged: boolean, labels: string[], shortcut?: string, onClick: () => unknown}} props */
const Switch = ({ name, engaged, labels, shortcut, onClick }) =>
  h(
    'button',
    { type: 'button', class: engaged ? `${name} engaged` : name, 'aria-keyshortcuts': shortcut, onClick },
    labels[Number(engaged)],
    shortcut && h('kbd', { 'aria-hidden': true }, shortcut),
  );

/** @param {{call: Call, control: Control}} props */
function ChangeMedia({ call, control }) {
  /** @type {string[]} */
  const present = call.parties.find(({ role }) => role === 'caller')?.media.map(({ kind }) => kind) ?? [];
  const kinds = Object.keys(words.media);

  /** @param {Record<string, boolean>} wanted */
  async function change(wanted) {
    const add = kinds.filter((kind) => wanted[kind] && !present.includes(kind));
    const remove = present.filter((kind) => !wanted[kind]);
    if (add.length || remove.length) await control.change({ add, remove });
  }

  return h(
    DialogButton,
    { class: 'media', label: words.change.label, title: words.change.title },
    h(
      Form,
      {
        submit: words.change.submit,
        inDialog: true,
        validate: (wanted) => ({ audio: !kinds.some((kind) => wanted[kind]) && words.change.none }),
        onSubmit: change,
      },
      h('p', null, words.change.hint),
      Object.entries(words.media).map(([name, label]) =>
        h(Field, { name, label, type: 'checkbox', initial: present.includes(name) }),
      ),
    ),
  );
}
