/** @import { Fix } from '../types.js' */
/** @import { Source } from './sources.js' */
import { secondsSince } from '../clock.js';
import { addressLines, age, coordinates, distance, dotted, isFix, timeOfDay } from '../format.js';
import { h, useEffect, useRef, useState } from '../lib.js';
import { KEYS } from './keys.js';
import { strings } from './strings.js';
import { useTicking } from '../widgets.js';

const words = strings.caller;
const FEEDBACK_MS = 2000;

/** @param {{sources: Source[]}} props */
export const SourceCards = ({ sources }) =>
  h(
    'ul',
    { class: 'sources', 'aria-label': words.sources },
    sources.map((source, index) =>
      h(SourceCard, { key: source.key, source, inUse: !index, lettered: sources.length > 1 }),
    ),
  );

/** @param {{source: Source, inUse: boolean, lettered: boolean}} props */
function SourceCard({ source: { name, letter, place, addressed }, inUse, lettered }) {
  const { at, measuredAt, method, confidence, provider } = place;
  const old = useTicking(() => age(secondsSince(measuredAt ?? at)));
  const times = dotted([measuredAt && words.measured(timeOfDay(measuredAt)), words.received(timeOfDay(at))]);
  const look = inUse ? 'in-use' : '';
  return h(
    'li',
    { class: `source ${look}` },
    h(
      'h3',
      null,
      lettered && h('span', { class: `letter ${look}` }, letter),
      name,
      lettered && inUse && h('span', { class: 'unseen' }, words.inUse),
    ),
    isFix(place) && h(Position, { fix: place, inUse }),
    addressed?.civic &&
      addressLines(addressed.civic).map((line, index) =>
        h('p', { class: index ? '' : 'address' }, h('bdi', null, line)),
      ),
    addressed && addressed.at !== at && h('p', { class: 'minor' }, words.addressReceived(timeOfDay(addressed.at))),
    h(
      'p',
      { class: 'uncertainty' },
      isFix(place) && extentOf(place),
      confidence && [isFix(place) && ', ', h('span', null, words.confidence(confidence))],
    ),
    h(
      'p',
      { class: 'minor', title: times },
      h('bdi', null, dotted([measuredAt ? words.measured(old) : words.received(old), method, provider])),
    ),
  );
}

/** @param {Fix} fix */
const extentOf = ({ outline, radius }) =>
  outline ? words.outlined : radius ? words.within(distance(radius)) : words.noUncertainty;

/** @param {{fix: Fix, inUse: boolean}} props */
function Position({ fix, inUse }) {
  const shown = useRef(/** @type {HTMLElement | null} */ (null));
  const [feedback, setFeedback] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setFeedback(''), FEEDBACK_MS);
    return () => clearTimeout(timer);
  }, [feedback]);

  async function copy() {
    try {
      await navigator.clipboard.writeText(coordinates(fix));
      setFeedback(words.copied);
    } catch {
      // A page served over plain HTTP has no clipboard.
      if (shown.current) getSelection()?.selectAllChildren(shown.current);
      setFeedback(words.copyFailed);
    }
  }

  return h(
    'p',
    { class: 'position' },
    h('span', { class: 'coordinates', ref: shown }, coordinates(fix)),
    h(
      'button',
      {
        title: words.copyLabel,
        'aria-live': 'polite',
        'aria-keyshortcuts': inUse ? KEYS.copy : undefined,
        onClick: copy,
      },
      feedback || words.copy,
    ),
  );
}
