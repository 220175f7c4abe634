/** @import { Call } from '../types.js' */
/** @import { Tone } from '../widgets.js' */
/** @import { Headset } from './headset.js' */
import { causeOf } from '../api.js';
import { h } from '../lib.js';
import { strings } from '../strings.js';
import { Notice } from '../widgets.js';
import { words } from './strings.js';

/** @param {{tone: Tone, text: string, label: string, onClick: () => unknown}} props */
export const Remedy = ({ tone, text, label, onClick }) =>
  h(Notice, { tone }, h('span', null, text), h('button', { type: 'button', class: 'small', onClick }, label));

/** @param {{call: Call}} props */
export function CallNotices({ call }) {
  const lost = call.parties.find(({ role }) => role === 'caller')?.media.find((stream) => stream.lost);
  return [
    call.fault && h(Notice, { tone: 'warning' }, call.fault),
    lost && h(Notice, { tone: 'danger' }, words.parties.lostNotice(words.media[lost.kind])),
    call.held && h(Notice, { tone: 'warning' }, words.held),
  ];
}

/**
 * Why the user may not hear, be heard or be seen.
 * @param {{headset: Headset}} props
 */
export function HeadsetNotices({ headset }) {
  const { link } = headset;
  if (link.state === 'elsewhere') {
    const { elsewhere: text, bringHere: label } = words.link;
    return h(Remedy, { tone: 'warning', text, label, onClick: () => link.connect() });
  }

  /** @type {(kind: 'audio' | 'video', device: Headset['camera'], tone: Tone) => import('preact').ComponentChild} */
  const fault = (kind, device, tone) =>
    device.fault &&
    h(Remedy, {
      tone,
      text: `${words.device[kind]} ${words.faults[kind][device.fault]}`,
      label: strings.tryAgain,
      onClick: () => device.retry(),
    });
  return [
    link.state === 'connecting' && h(Notice, { tone: 'info' }, words.link.connecting),
    link.state === 'failed' &&
      h(
        Notice,
        { tone: 'danger' },
        `${link.error ? causeOf(link.error) : words.link.unreachable} ${words.link.failed}`,
      ),
    fault('audio', headset.microphone, 'danger'),
    fault('video', headset.camera, 'warning'),
    headset.isOff('audio') && h(Notice, { tone: 'warning' }, words.muted),
    headset.hearsOthers && h(Notice, { tone: 'info' }, words.others),
  ];
}
