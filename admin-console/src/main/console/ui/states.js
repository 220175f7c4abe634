/** @import { ComponentChildren } from 'preact' */
import { Fragment, h } from '../lib.js';
import { strings } from '../strings.js';
import { Notice, Placeholder } from '../widgets.js';

export const Loading = () => h('p', { class: 'loading', role: 'status' }, strings.loading);

/** @param {{cause: string, retry?: () => void}} props */
export const Failure = ({ cause, retry }) =>
  h(
    'div',
    { role: 'alert' },
    h(
      Placeholder,
      { title: strings.loadFailed, hint: cause },
      retry && h('button', { onClick: retry }, strings.tryAgain),
    ),
  );

/**
 * Draws what `useLoaded` has, or why it has nothing. After a failure the last value stays, marked as old.
 * @param {{of: {value?: any, error?: string, reload: () => void}, draw: (value: any) => ComponentChildren}} props
 */
export function Loaded({ of: { value, error, reload }, draw }) {
  if (value === undefined) return error ? h(Failure, { cause: error, retry: reload }) : h(Loading, null);
  const retry = h('button', { onClick: reload }, strings.tryAgain);
  return h(Fragment, null, error && h(Notice, { tone: 'warning' }, `${strings.stale} ${error}`, retry), draw(value));
}
