/** @import { Position } from '../routing/picked.js' */
/** @import { Drawing } from './sketch-map.js' */
/** @import { Spot } from './types.js' */
import { h, useState } from '../../lib.js';
import { Field, Form, Loaded, Panel, useLoaded } from '../../ui.js';
import { Explanation, SERVICES } from '../routing/explanation.js';
import { PlaceFields } from '../routing/picked.js';
import { words as routing } from '../routing/strings.js';
import { slowly } from './layers.js';
import { SketchMap } from './sketch-map.js';
import { words } from './strings.js';

/** @param {{question: object}} props */
function Answer({ question }) {
  const loaded = useLoaded(() => slowly('POST', 'routing/explain', question), []);
  return h(Loaded, { of: loaded, draw: (decision) => h(Explanation, { decision }) });
}

/**
 * A map, and beside it where a call from the place that is clicked would go.
 * @param {{drawing?: Drawing, spot?: Spot, layer?: {name: string, version: number}}} props `layer` stands in for the live one
 */
export function ProbedMap({ drawing, spot, layer }) {
  const [picked, onPick] = useState(/** @type {Position | undefined} */ (undefined));
  const [service, setService] = useState('urn:service:sos');
  const question = { call: { service, location: picked }, layer };
  const hint = [words.probe.hint, layer && words.probe.asIf(layer.version)].filter(Boolean).join(' ');
  return h(
    'div',
    { class: 'beside' },
    h(SketchMap, { drawing, spot, picked, onPick }),
    h(
      Panel,
      { title: words.probe.title, hint, class: 'probe' },
      h(Field, { name: 'service', label: routing.service, options: SERVICES, value: service, onValue: setService }),
      h(
        Form,
        { submit: words.probe.ask, onSubmit: ({ lat, lon }) => onPick({ lat, lon }) },
        h(PlaceFields, { picked, required: true }),
      ),
      h('div', { 'aria-live': 'polite' }, picked && h(Answer, { key: JSON.stringify(question), question })),
    ),
  );
}
