import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ecallFacts } from '../../main/console/data/ecall-facts.js';
import { grouped } from '../../main/console/desk/groups.js';
import { marksOf } from '../../main/console/desk/marks.js';
import { likelyLanguage, wordingOf } from '../../main/console/desk/phrasebook.js';
import { sourcesOf } from '../../main/console/desk/sources.js';
import { languageName, worded } from '../../main/console/format.js';

test('an eCall is put in words, and nought is not unknown', () => {
  const facts = (msd) => Object.fromEntries(ecallFacts({ vehicleType: 'N3', propulsion: [], ...msd }));
  const full = facts({ propulsion: ['DIESEL', 'ELECTRIC'], occupants: 0, direction: 0 });
  assert.deepEqual(
    [full.Vehicle, full.Fuel, full.Occupants, full.Direction],
    ['Lorry over 12 t (N3)', 'Diesel + Electric battery', 'None detected', 'Heading north (0°)'],
  );
  assert.equal(facts({ direction: 358 }).Direction, 'Heading north (358°)');
  assert.equal(facts({ direction: 204 }).Direction, 'Heading south-west (204°)');
  assert.deepEqual([facts().Fuel, facts().Occupants, facts().Direction], ['Unknown', 'Unknown', 'Unknown']);
});

test('the queue is by priority and then by age, and missed calls are apart', () => {
  const at = (id, second, more) => ({ id, state: 'waiting', startedAt: `2026-01-01T10:00:0${second}Z`, ...more });
  const queue = grouped([
    at('low', 1, { priority: 'esnet.0' }),
    at('later', 3, { priority: 'esnet.1' }),
    at('earlier', 2),
    at('high', 4, { priority: 'esnet.2' }),
    at('gone', 5, { state: 'closed', outcome: 'abandoned' }),
    at('moved', 6, { state: 'closed', outcome: 'transferred' }),
  ]);
  assert.deepEqual(
    Object.values(queue).map((group) => group.map(({ id }) => id)),
    [['high', 'earlier', 'later', 'low'], [], ['gone'], ['moved']],
  );
});

test('the source in use comes first, with a trail of its own', () => {
  const cell = { origin: 'identity', source: 'WireLess', lat: 47, lon: 8 };
  const [first, second] = [1, 2].map((step) => ({ origin: 'identity', source: 'AML', lat: 47, lon: 8 + step }));
  const sources = sourcesOf({ location: second, sources: [cell, second], locations: [first, cell, second] });
  assert.deepEqual(
    sources.map(({ letter, name, trail }) => [letter, name, trail]),
    [
      ['A', 'Handset (AML)', [first, second]],
      ['B', 'Mobile network', [cell]],
    ],
  );
});

test('an address that follows a position does not hide it', () => {
  const [fix, address] = [{ lat: 47, lon: 8 }, { civic: { A3: 'Bern' } }];
  const [source] = sourcesOf({ location: address, locations: [fix, address] });
  assert.deepEqual([source.place, source.addressed], [fix, address]);
});

test('a reply is labelled with a language only while it is exactly a phrase', () => {
  const book = { language: 'de-CH', languages: ['en', 'de'], phrases: [{ en: 'Where?', de: 'Wo?' }] };
  assert.deepEqual(wordingOf(book, 'Wo? '), { language: 'de' });
  assert.deepEqual(
    wordingOf(book, 'Where?\nWo?').texts.map(({ language }) => language),
    ['en', 'de'],
  );
  assert.deepEqual(wordingOf(book, 'Wo?\nSchnell'), {});
  assert.equal(likelyLanguage(book, { language: 'en-GB', messages: [] }), 'en');
  assert.equal(likelyLanguage(book, { language: 'tr', messages: [] }), 'de');
});

test('a sender’s odd value is shown as it is', () => {
  assert.equal(worded({}, 'constructor'), 'constructor');
  assert.equal(languageName('<not a tag>'), '<not a tag>');
});

test('a missed call leaves its list once it is called back, or its caller gets through', () => {
  const call = (id, second, identity, more) => ({
    id,
    callId: id,
    routing: {},
    state: 'closed',
    caller: { identity },
    startedAt: `2026-01-01T10:00:0${second}Z`,
    ...more,
  });
  const [gaveUp, answered] = [{ outcome: 'abandoned' }, { answeredAt: '2026-01-01T10:01:00Z' }];
  const { missed } = grouped([
    call('called back', 1, undefined, gaveUp),
    call('callback', 2, undefined, { ...answered, routing: { explanation: 'Callback for called back.' } }),
    call('tried again', 1, 'tel:+411', gaveUp),
    call('second try', 2, 'tel:+411', answered),
    call('after a talk', 3, 'tel:+411', gaveUp),
    call('anonymous', 1, 'sip:anonymous@anonymous.invalid', gaveUp),
    call('someone else', 2, 'sip:anonymous@anonymous.invalid', answered),
  ]);
  assert.deepEqual(
    missed.map(({ id }) => id),
    ['after a talk', 'anonymous'],
  );
});

test('a silent or default-routed caller is marked, and no other', () => {
  const usual = {
    state: 'active',
    channel: 'chat',
    preview: 'Help',
    location: {},
    caller: { uri: 'tel:1' },
    routing: { step: 'location' },
    lastHeardAt: '',
  };
  const labels = (more) => marksOf({ ...usual, ...more }).map(({ label }) => label);
  assert.deepEqual(labels({}), []);
  assert.deepEqual(labels({ presence: 'silent', routing: { step: 'providerDefault' } }), ['Silent', 'Default route']);
  assert.deepEqual(labels({ preview: undefined }), ['No word yet']);
});
