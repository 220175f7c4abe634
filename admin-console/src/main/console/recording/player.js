import { apiUrl, call, query } from '../api.js';
import { date, dotted, duration, fileSize } from '../format.js';
import { Fragment, h, useEffect, useRef, useState } from '../lib.js';
import { Loaded, Notice, Placeholder, stylesheet, useLoaded } from '../ui.js';
import { words } from './strings.js';
import { readEntries, unfinishedAt } from './text-track.js';

await stylesheet('recording.css', import.meta.url);

/**
 * @typedef {{kind: string, file: string, offsetMs: number, bytes: number, party?: string}} Track
 * @typedef {object} Recording
 * @property {string} conversation
 * @property {string} state
 * @property {number} durationMs
 * @property {string} expiresAt
 * @property {number} [lostFromMs]
 * @property {Record<string, string>} parties
 * @property {Track[]} tracks
 * @typedef {{at: number, playing: boolean, rate: number}} Position
 */

/** A picture that is further from the sound, in seconds, jumps to it. */
const DRIFT = 0.3;

/**
 * The recording of a call that has ended. Nothing is fetched until it is opened, since each look is audited.
 * @type {import('preact').FunctionComponent<{summary: {id: string | number, state?: string}}>}
 */
export const RecordingPlayer = ({ summary }) =>
  (summary.state ?? 'closed') === 'closed' ? h(Drawer, { key: summary.id, id: String(summary.id) }) : null;

/** @param {{id: string}} props */
function Drawer({ id }) {
  const [open, setOpen] = useState(false);
  /** @param {Event} event */
  const onToggle = (event) => setOpen(/** @type {HTMLDetailsElement} */ (event.currentTarget).open);
  return h(
    'details',
    { class: 'recording no-print', onToggle },
    h('summary', null, words.title, h('span', { class: 'minor' }, words.audited)),
    open && h(Lookup, { id }),
  );
}

/** @param {{id: string}} props */
function Lookup({ id }) {
  const found = useLoaded(() => call('GET', `recordings?${query({ conversation: id })}`), [id]);
  /** @param {Recording[]} recordings */
  const draw = ([recording]) =>
    recording?.tracks.length ? h(Player, { recording }) : h(Placeholder, { title: words.none, hint: words.noneHint });
  return h(Loaded, { of: found, draw });
}

/**
 * The sound's controls lead, and pictures and text follow.
 * @param {{recording: Recording}} props
 */
function Player({ recording }) {
  const audio = useRef(/** @type {HTMLAudioElement | null} */ (null));
  const [position, setPosition] = useState({ at: 0, playing: false, rate: 1 });
  const [unplayable, setUnplayable] = useState(false);
  /** @param {string} kind */
  const tracks = (kind) => recording.tracks.filter((track) => track.kind === kind);
  const [sound] = tracks('audio');
  const [text] = tracks('text');
  const onError = () => setUnplayable(true);
  const follow = () => {
    const { currentTime = 0, paused = true, playbackRate = 1 } = audio.current ?? {};
    setPosition({ at: (sound?.offsetMs ?? 0) + 1000 * currentTime, playing: !paused, rate: playbackRate });
  };
  /** @param {number} at */
  const seek = (at) => {
    if (audio.current && sound) {
      audio.current.currentTime = Math.max(0, at - sound.offsetMs) / 1000;
      audio.current.play().catch(follow);
    }
  };
  const led = sound ? position : undefined;
  return h(
    'div',
    { class: 'stack' },
    recording.state === 'interrupted' && h(Notice, { tone: 'warning' }, words.interrupted),
    recording.lostFromMs !== undefined && h(Notice, { tone: 'warning' }, words.lost(clock(recording.lostFromMs))),
    unplayable && h(Notice, { tone: 'danger' }, words.unplayable),
    sound &&
      h('audio', {
        ref: audio,
        src: apiUrl(path(recording, sound)),
        controls: true,
        preload: 'metadata',
        'aria-label': words.sound,
        onTimeUpdate: follow,
        onPlay: follow,
        onPause: follow,
        onError,
      }),
    h(
      'div',
      { class: 'pictures' },
      tracks('video').map((track) => h(Picture, { key: track.file, recording, track, position: led, onError })),
    ),
    text && h(Text, { recording, track: text, at: led?.at, seek }),
    h(Downloads, { recording }),
  );
}

/**
 * Without sound to follow, it has controls of its own.
 * @param {{recording: Recording, track: Track, position: Position | undefined, onError: () => void}} props
 */
function Picture({ recording, track, position, onError }) {
  const video = useRef(/** @type {HTMLVideoElement | null} */ (null));
  useEffect(() => {
    const element = video.current;
    if (!element || !position || element.readyState === 0) return;
    const time = (position.at - track.offsetMs) / 1000;
    const wanted = Math.max(0, Math.min(time, element.duration));
    if (Math.abs(element.currentTime - wanted) > DRIFT && !element.seeking) element.currentTime = wanted;
    element.playbackRate = position.rate;
    if (position.playing && time >= 0 && time < element.duration && !element.ended) {
      // A pause that overtakes it is no failure.
      element.play().catch(() => {});
    } else {
      element.pause();
    }
  }, [position, track.offsetMs]);
  const name = nameOf(recording, track.party ?? '');
  return h(
    'figure',
    null,
    h('video', {
      ref: video,
      src: apiUrl(path(recording, track)),
      muted: true,
      controls: !position,
      'aria-label': words.video(name),
      onError,
    }),
    h('figcaption', { class: 'minor' }, dotted([name, clock(track.offsetMs)])),
  );
}

/**
 * Every finished line, and what was being typed at the moment that plays.
 * @param {{recording: Recording, track: Track, at: number | undefined, seek: (at: number) => void}} props
 */
function Text({ recording, track, at, seek }) {
  const file = useLoaded(async () => readEntries(await call('GET', path(recording, track))), [track.file]);
  /** @param {import('./text-track.js').Entry} line */
  const time = (line) =>
    at === undefined
      ? h('span', { class: 'mono' }, clock(line.at))
      : h(
          'button',
          { class: 'small mono', 'aria-label': words.jump(clock(line.at)), onClick: () => seek(line.at) },
          clock(line.at),
        );
  /** @type {(party: string, text: string | undefined) => import('preact').ComponentChild} */
  const said = (party, text) => h('span', null, h('b', null, `${nameOf(recording, party)}: `), h('bdi', null, text));
  /** @param {import('./text-track.js').Entry[]} entries */
  const draw = (entries) =>
    h(
      'ol',
      { class: 'lines', 'aria-label': words.text },
      entries
        .filter((entry) => entry.event === 'line')
        .map((line) =>
          h('li', { class: line.at > (at ?? Infinity) ? 'ahead' : '' }, time(line), said(line.party, line.text)),
        ),
      unfinishedAt(entries, at ?? Infinity).map(([party, line]) => h('li', { class: 'unfinished' }, said(party, line))),
    );
  return h(Loaded, { of: file, draw });
}

/** @param {{recording: Recording}} props */
function Downloads({ recording }) {
  return h(
    'p',
    { class: 'minor' },
    `${dotted([clock(recording.durationMs), words.kept(date(recording.expiresAt)), words.download])} `,
    recording.tracks.map((track) =>
      h(
        Fragment,
        { key: track.file },
        h('a', { href: apiUrl(path(recording, track)), download: '' }, track.file),
        ` (${fileSize(track.bytes)}) `,
      ),
    ),
  );
}

/** @type {(recording: Recording, track: Track) => string} */
const path = (recording, track) => `recordings/${recording.conversation}/${track.file}`;

/** @type {(recording: Recording, party: string) => string} */
const nameOf = (recording, party) => recording.parties[party] ?? party;

/** @param {number} milliseconds */
const clock = (milliseconds) => duration(Math.floor(milliseconds / 1000));
