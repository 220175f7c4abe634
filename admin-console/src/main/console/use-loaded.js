import { causeOf } from './api.js';
import { useEffect, useState } from './lib.js';

/**
 * Something that a component loads for itself. A failure keeps the last value.
 * @template T
 * @param {() => Promise<T>} load
 * @param {unknown[]} inputs it is loaded again when one of these changes
 */
export function useLoaded(load, inputs) {
  const [state, setState] = useState(/** @type {{value?: T, error?: string}} */ ({}));

  /** @type {(request: Promise<T>, wanted?: () => boolean) => Promise<unknown>} */
  const take = (request, wanted = () => true) =>
    request.then(
      (value) => wanted() && setState({ value }),
      (error) => wanted() && setState(({ value }) => ({ value, error: causeOf(error) })),
    );

  const [round, setRound] = useState(0);
  useEffect(() => {
    let current = true;
    void take(load(), () => current);
    return () => void (current = false);
  }, [...inputs, round]);
  return { ...state, take, reload: () => setRound((count) => count + 1) };
}
