/** @import { Call, Conversation, Summary } from '../types.js' */
/** @import { Control } from './api.js' */
import { dotted } from '../format.js';
import { h, useLayoutEffect, useMemo, useState } from '../lib.js';
import { stylesheet } from '../ui/layout.js';
import { controlOf } from './api.js';
import { Controls } from './controls.js';
import { Headset } from './headset.js';
import { nameOfLanguage } from './language.js';
import { CallNotices, HeadsetNotices } from './notices.js';
import { hasVideo, Parties } from './parties.js';
import { Sound, Stage } from './stage.js';
import { words } from './strings.js';

await stylesheet('call.css', import.meta.url);

/**
 * A call's parties; and for its call taker its sound, video and controls.
 * @param {{summary: Summary, detail?: Conversation, user: string, shown: boolean, call?: Call}} props
 */
export function CallPanel({ summary, user, shown, call }) {
  const control = useMemo(() => controlOf(String(summary.id)), [summary.id]);
  if (!call || call.state === 'ended' || summary.state === 'closed') return null;
  const own = summary.state === 'active' && summary.taker === user && call.state !== 'ringing';
  const facts = dotted([
    call.languages?.length ? words.asksFor(call.languages.map(nameOfLanguage).join(', ')) : '',
    call.dtmf && words.keys(call.dtmf),
  ]);
  return h(
    'section',
    { class: 'call', 'aria-label': words.label },
    own ? h(OwnCall, { call, control, user, shown }) : [h(CallNotices, { call }), h(Parties, { call, user })],
    facts && h('p', { class: 'minor facts' }, facts),
  );
}

/**
 * The browser is in the call for as long as this is drawn.
 * @param {{call: Call, control: Control, user: string, shown: boolean}} props
 */
function OwnCall({ call, control, user, shown }) {
  const [, redraw] = useState({});
  const headset = useMemo(() => new Headset(control.id, control.join, () => redraw({})), [control]);
  const video = call.parties.some((party) => party.role !== 'taker' && hasVideo(party));
  useLayoutEffect(() => {
    headset.start();
    return () => headset.stop();
  }, [headset]);
  useLayoutEffect(() => headset.follow({ shown, hasVideo: video, held: call.held }), [shown, video, call.held]);
  useLayoutEffect(() => headset.link.see(call.parties, user), [call, headset.link.state]);
  return [
    h(Controls, { call, control, headset, video }),
    h(Sound, { track: headset.link.received.audio, capturing: Boolean(headset.microphone.track) }),
    h(HeadsetNotices, { headset }),
    h(CallNotices, { call }),
    h(
      'div',
      { class: 'call-body', 'data-link': headset.link.state },
      video && h(Stage, { headset }),
      h(Parties, { call, user, control }),
    ),
  ];
}
