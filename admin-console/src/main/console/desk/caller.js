/** @import { Fix, Place, Summary } from '../types.js' */
import { addressLines, coordinates, distance, isFix, timeOfDay } from '../format.js';
import { Fragment, h, useEffect, useRef, useState } from '../lib.js';
import { strings } from '../strings.js';
import { Notice } from '../widgets.js';

const words = strings.caller;
const FEEDBACK_MS = 2000;

/** @param {{summary: Summary, places: Place[]}} props */
export function CallerDetails({ summary, places }) {
  // The two may come from different messages, so each says when it was received.
  const fix = places.findLast(isFix);
  const addressed = places.findLast((place) => place.civic && Object.keys(place.civic).length);
  const { uri, identity } = summary.caller;
  return h(
    'div',
    { class: 'caller', tabIndex: 0 },
    !fix && !addressed && h(Notice, { tone: 'warning' }, words.noPosition),
    h(
      'dl',
      null,
      fix && entry(words.position, h(Position, { fix })),
      addressed?.civic &&
        entry(words.address, [
          addressLines(addressed.civic).map((line) => h('p', { class: 'address' }, h('bdi', null, line))),
          addressed !== fix && h('p', { class: 'minor' }, words.received(timeOfDay(addressed.at))),
        ]),
      entry(words.contact, uri),
      identity && identity !== uri && entry(words.identity, identity),
      entry(words.routing, summary.routing.explanation),
      entry(words.callId, h('span', { class: 'minor' }, summary.callId)),
    ),
  );
}

/** @type {(term: string, value: import('preact').ComponentChildren) => import('preact').ComponentChildren} */
const entry = (term, value) => [h('dt', null, term), h('dd', null, value)];

/** @param {{fix: Fix}} props */
function Position({ fix }) {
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

  const facts = [
    fix.outline ? words.outlined : fix.radius ? words.within(distance(fix.radius)) : words.noUncertainty,
    fix.confidence && words.confidence(fix.confidence),
  ];
  const origin = [
    fix.method,
    fix.measuredAt && words.measured(timeOfDay(fix.measuredAt)),
    words.received(timeOfDay(fix.at)),
  ];
  return h(
    Fragment,
    null,
    h(
      'p',
      { class: 'position' },
      h('span', { class: 'coordinates', ref: shown }, coordinates(fix)),
      h('button', { title: words.copyLabel, 'aria-live': 'polite', onClick: copy }, feedback || words.copy),
    ),
    h('p', { class: 'uncertainty' }, facts.filter(Boolean).join(' · ')),
    h('p', { class: 'minor' }, origin.filter(Boolean).join(' · ')),
  );
}
