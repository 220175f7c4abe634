import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readEntries, unfinishedAt } from '../../main/console/recording/text-track.js';

const FILE = `{"event":"typing","at":100,"keep":0,"text":"Firr","party":"p1"}
{"event":"typing","at":200,"keep":3,"text":"e","party":"p1"}
{"event":"typing","at":250,"keep":0,"text":"Wh","party":"p2"}
{"event":"line","at":300,"text":"Fire","party":"p1"}
{"event":"typing","at":300,"keep":0,"text":"","party":"p1"}
{"event":"typing","at":400,"ke`;

test('typing is replayed for each party, up to a moment', () => {
  const entries = readEntries(FILE);
  assert.deepEqual(unfinishedAt(entries, 150), [['p1', 'Firr']]);
  assert.deepEqual(unfinishedAt(entries, 260), [
    ['p1', 'Fire'],
    ['p2', 'Wh'],
  ]);
  assert.deepEqual(unfinishedAt(entries, 999), [['p2', 'Wh']]);
});

test('a file that breaks off is read up to there', () => {
  assert.equal(readEntries(FILE).length, 5);
});
