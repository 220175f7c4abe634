/** @import { Offer, Summary } from '../types.js' */
/** @import { DeskStore } from './store.js' */
import { api, causeOf } from '../api.js';
import { secondsUntil } from '../clock.js';
import { closeDialog, DialogButton } from '../ui/dialog.js';
import { Fragment, h, useLayoutEffect, useRef, useState } from '../lib.js';
import { strings } from './strings.js';
import { useLoaded } from '../use-loaded.js';
import { Notice, useTicking } from '../widgets.js';
import { KEYS } from './keys.js';
import { idOf } from './store.js';

const words = strings.transfer;
const MAX_REASON = 200;

/** @type {(store: DeskStore, summary: Summary) => boolean} */
export const canMove = (store, summary) =>
  summary.canSend &&
  summary.channel !== 'pemea' &&
  (summary.channel !== 'call' || summary.state === 'active') &&
  summary.transfer?.state !== 'negotiating' &&
  !store.busy.has(`move ${idOf(summary)}`);

/** @param {{store: DeskStore, summary: Summary}} props */
export const TransferButton = (props) =>
  h(
    DialogButton,
    { class: 'transfer', label: words.open, title: words.title, shortcut: KEYS.transfer },
    h(TransferForm, props),
  );

/** @param {{store: DeskStore, summary: Summary}} props */
function TransferForm({ store, summary }) {
  const id = idOf(summary);
  const isChat = summary.channel === 'chat';
  const { value: targets, error } = useLoaded(() => api.targets(id), [id]);
  const to = useRef(/** @type {HTMLSelectElement | null} */ (null));
  const reason = useRef(/** @type {HTMLInputElement | null} */ (null));
  useLayoutEffect(() => to.current?.focus(), [targets]);
  const cancel = h('button', { type: 'button', onClick: closeDialog }, strings.cancel);

  /** @param {'transfer' | 'redirect'} kind */
  const move = (kind) => (/** @type {Event} */ event) => {
    event.preventDefault();
    if (!to.current?.reportValidity()) return;
    closeDialog(event);
    void store.move(id, kind, to.current.value, reason.current?.value.trim() || undefined);
  };

  if (!targets?.length) {
    const why = error
      ? h(Notice, { tone: 'danger' }, error)
      : h('p', null, targets ? words.noTargets : strings.loading);
    return h(Fragment, null, why, h('div', { class: 'buttons' }, cancel));
  }
  // Nothing is chosen beforehand, so that a hasty Enter sends nobody to the wrong place.
  const options = [{ id: '', name: words.choose }, ...targets].map((target) =>
    h('option', { value: target.id }, target.name),
  );
  return h(
    'form',
    { class: 'fields', onSubmit: move('transfer') },
    h('label', null, words.to, h('select', { ref: to, name: 'to', required: true }, options)),
    h(
      'label',
      null,
      words.reason,
      h('input', { ref: reason, name: 'reason', maxLength: MAX_REASON, autocomplete: 'off' }),
    ),
    h(
      'p',
      { class: 'minor' },
      summary.channel === 'call' ? words.hintCall : words.hint,
      isChat && ` ${words.hintRedirect}`,
    ),
    h(
      'div',
      { class: 'buttons' },
      cancel,
      isChat && h('button', { type: 'button', class: 'redirect', onClick: move('redirect') }, words.redirect),
      h('button', { class: 'primary' }, words.open),
    ),
  );
}

/**
 * Transfers that other PSAPs offer.
 * @param {{store: DeskStore, showPsap: boolean}} props
 */
export const Offers = ({ store, showPsap }) =>
  h(
    'div',
    { class: 'offers', 'aria-live': 'assertive' },
    store.offers.map((offer) => h(OfferBanner, { key: offer.id, store, offer, showPsap })),
  );

/** @param {{store: DeskStore, offer: Offer, showPsap: boolean}} props */
function OfferBanner({ store, offer, showPsap }) {
  const [error, setError] = useState('');
  const seconds = useTicking(() => secondsUntil(offer.expiresAt));
  const choose = (/** @type {'accept' | 'decline'} */ choice) => () =>
    api.choose(offer.id, choice).then(
      () => store.onOffers(),
      (failure) => setError(causeOf(failure)),
    );
  if (!seconds) return null;
  return h(
    'div',
    { class: 'offer warning' },
    h(
      'p',
      null,
      h('strong', null, showPsap ? words.offerTo(offer.from, offer.psap) : words.offer(offer.from)),
      h('bdi', null, error || offer.reason),
    ),
    h('span', { role: 'timer', 'aria-live': 'off' }, words.left(seconds)),
    h('button', { class: 'decline', onClick: choose('decline') }, words.decline),
    h('button', { class: 'primary accept', onClick: choose('accept') }, words.accept),
  );
}
