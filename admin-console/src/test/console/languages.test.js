import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { LANGUAGES } from '../../main/console/i18n.js';

const ROOT = new URL('../../main/console/', import.meta.url);
const areas = readdirSync(ROOT, { recursive: true }).filter((path) => /(^|\/)strings\/en\.js$/.test(path));

/** Every word's path and kind; a function's kind is its number of parameters. */
const outline = (words, path = '') =>
  Object.entries(words).flatMap(([key, value]) =>
    typeof value === 'object'
      ? outline(value, `${path}${key}.`)
      : `${path}${key}: ${typeof value === 'function' ? value.length : value ? 'text' : 'empty'}`,
  );

test('the areas are found', () => assert.ok(areas.includes('strings/en.js') && areas.includes('desk/strings/en.js')));

for (const area of areas) {
  for (const language of Object.keys(LANGUAGES).filter((code) => code !== 'en')) {
    const path = area.replace(/en\.js$/, `${language}.js`);
    test(`${path} has every word that English has, and no other`, async () => {
      const [english, other] = await Promise.all([area, path].map((file) => import(new URL(file, ROOT))));
      const [wanted, found] = [outline(english.default), outline(other.default)];
      const without = (these, those) => these.filter((word) => !those.includes(word));
      assert.deepEqual({ missing: without(wanted, found), extra: without(found, wanted) }, { missing: [], extra: [] });
      assert.notEqual(JSON.stringify(other.default), JSON.stringify(english.default));
    });
  }
}
