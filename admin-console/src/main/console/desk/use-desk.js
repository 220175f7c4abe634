/** @import { Session } from '../types.js' */
import { api } from '../api.js';
import { useEffect, useMemo } from '../lib.js';
import { Drafts } from './drafts.js';
import { followEvents } from './feed.js';
import { DeskStore } from './store.js';

/** @typedef {{session: Session, store: DeskStore}} DeskProps */

/**
 * Runs a desk for as long as the user is signed in.
 * @type {(session: Session, wanted: boolean) => DeskProps | undefined}
 */
export function useDesk(session, wanted) {
  const store = useMemo(
    () => (wanted ? new DeskStore(api, new Drafts(sessionStorage, session.user)) : undefined),
    [session.user],
  );
  useEffect(() => store && followEvents(api.events, store), [store]);
  return store && { session, store };
}
