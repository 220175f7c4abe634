import assert from 'node:assert/strict';
import { test } from 'node:test';
import { secondsSince, setServerTime } from '../../main/console/clock.js';
import { addressLines, callerName, distance, duration, serviceName } from '../../main/console/format.js';
import { gridLines } from '../../main/console/map/grid.js';

test('durations gain hours when they need them', () => {
  assert.deepEqual([0, 59, 600, 3661].map(duration), ['0:00', '0:59', '10:00', '1:01:01']);
});

test('an uncertainty is rounded up', () => {
  assert.deepEqual([0.2, 35, 999.5, 1201].map(distance), ['1 m', '35 m', '1 km', '1.3 km']);
});

test('a caller without a name is shown by asserted identity, else by address', () => {
  assert.equal(callerName({ uri: 'sip:a@app.example', identity: 'tel:+41440000000' }), '+41440000000');
  assert.equal(callerName({ uri: 'sip:a@app.example;transport=tcp', name: ' ' }), 'a@app.example');
});

test('a service is shown by name, an unknown one by its URN', () => {
  const urns = ['urn:service:sos.fire', 'urn:service:sos', 'urn:service:sos.cave'];
  assert.deepEqual(urns.map(serviceName), ['Fire', 'Emergency', 'urn:service:sos.cave']);
});

test('no element of a civic address is left out', () => {
  const civic = { country: 'CH', A1: 'ZH', A3: 'Zürich', PC: '8001', RD: 'Limmatquai', HNO: '2', FLR: '3', PN: 'x' };
  assert.deepEqual(addressLines(civic), ['Limmatquai 2, 8001 Zürich, ZH, CH', 'Floor: 3 · PN: x']);
});

test('waiting time follows the clock of the server', (context) => {
  context.mock.method(Date, 'now', () => Date.parse('2026-01-01T09:00:00Z'));
  setServerTime(Date.parse('2026-01-01T10:00:30Z'));
  setServerTime(NaN);
  assert.equal(secondsSince('2026-01-01T10:00:00Z'), 30);
});

test('grid lines fall on round values, on both sides of zero', () => {
  const labels = ({ values, decimals }) => values.map((value) => value.toFixed(decimals));
  assert.deepEqual(labels(gridLines(47.3751, 47.3789)), ['47.376', '47.377', '47.378']);
  assert.deepEqual(labels(gridLines(-25, 45)), ['-20', '0', '20', '40']);
  assert.deepEqual(labels(gridLines(8, 8)), []);
});
