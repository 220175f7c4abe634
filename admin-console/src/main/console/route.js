import { query } from './api.js';
import { useEffect, useState } from './lib.js';

/**
 * The address of a page, such as `#/log/17?tab=sip`.
 * @param {(string | number)[]} path the page's id first
 * @param {Parameters<typeof query>[0]} [params]
 */
export const href = (path, params = {}) =>
  [`#/${path.map(encodeURIComponent).join('/')}`, query(params)].filter(Boolean).join('?');

/** @type {(...address: Parameters<typeof href>) => void} */
export function navigate(path, params) {
  location.hash = href(path, params);
}

/** @param {string} segment */
function decoded(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function useRoute() {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  const [, segments = '', search] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  const [id = '', ...path] = segments.split('/').filter(Boolean).map(decoded);
  return { id, path, params: new URLSearchParams(search) };
}
