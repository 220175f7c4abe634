/** @import { Headset } from './headset.js' */
import { h, useLayoutEffect, useRef, useState } from '../lib.js';
import { Remedy } from './notices.js';
import { words } from './strings.js';

/**
 * The reference for an element that is to play a track.
 * @template {HTMLMediaElement} E
 * @param {MediaStreamTrack | null | undefined} track
 */
function useTrack(track) {
  const element = useRef(/** @type {E | null} */ (null));
  useLayoutEffect(() => {
    if (element.current) element.current.srcObject = track ? new MediaStream([track]) : null;
  }, [track]);
  return element;
}

/**
 * After a reload, a browser plays sound only once the microphone is open or the user has acted.
 * @param {{track?: MediaStreamTrack, capturing: boolean}} props
 */
export function Sound({ track, capturing }) {
  /** @type {import('preact').RefObject<HTMLAudioElement>} */
  const element = useTrack(track);
  const [blocked, setBlocked] = useState(false);
  const play = () =>
    element.current?.play().then(
      () => setBlocked(false),
      (error) => setBlocked(error.name === 'NotAllowedError'),
    );
  useLayoutEffect(() => void (track && play()), [track, capturing]);
  return [
    h('audio', { ref: element }),
    blocked && h(Remedy, { tone: 'danger', text: words.link.blocked, label: words.link.unblock, onClick: play }),
  ];
}

/** @param {{headset: Headset}} props */
export function Stage({ headset: { link, camera } }) {
  const [large, setLarge] = useState(false);
  const [playing, setPlaying] = useState(false);
  /** @type {import('preact').RefObject<HTMLVideoElement>} */
  const theirs = useTrack(link.received.video);
  /** @type {import('preact').RefObject<HTMLVideoElement>} */
  const own = useTrack(camera.track);
  const silent = { autoplay: true, muted: true, playsInline: true };
  return h(
    'div',
    { class: large ? 'call-stage large' : 'call-stage' },
    h('video', {
      ...silent,
      ref: theirs,
      class: 'theirs',
      'aria-label': words.video.theirs,
      onPlaying: () => setPlaying(true),
      onEmptied: () => setPlaying(false),
    }),
    !playing && h('p', null, link.lacksVideo ? words.video.unsupported : words.video.waiting),
    h('video', { ...silent, ref: own, class: 'own', 'aria-label': words.video.own, hidden: !camera.track }),
    h(
      'button',
      { type: 'button', class: 'small', onClick: () => setLarge(!large) },
      large ? words.video.smaller : words.video.larger,
    ),
  );
}
