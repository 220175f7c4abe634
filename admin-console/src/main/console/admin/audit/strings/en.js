export default {
  hint: 'Every change, every look at personal data, and every sign-in. Reading it is recorded too.',
  actions: 'Users’ actions',
  reads: 'Location reads',
  when: 'When',
  who: 'Who',
  what: 'What',
  kind: 'Kind',
  subject: 'Subject',
  text: 'Contains',
  from: 'From',
  until: 'To',
  all: 'All',
  failed: 'Failed',
  clear: 'Clear',
  empty: 'No entry matches',
  emptyHint: 'Widen the search. Names must be written in full.',
  device: 'Device',
  askedBy: 'Asked by',
  outcome: 'Outcome',
  server: 'Other LIS',
  /** @type {Record<string, string>} */
  kinds: {
    change: 'Change',
    read: 'Look',
    signIn: 'Sign-in',
    refusal: 'Refused',
  },
  /** @type {Record<string, string>} */
  ways: {
    identity: 'Identity',
    reference: 'Reference',
    watch: 'Subscription',
  },
  /** @type {Record<string, string>} */
  outcomes: {
    located: 'Located',
    locationUnknown: 'Unknown',
  },
  /** @type {Record<string, string>} */
  areas: {
    'sign-in': 'Sign-in',
    'sign-out': 'Sign-out',
    session: 'Own password',
    conversations: 'Conversation',
    transfers: 'Transfer',
    directory: 'Settings',
    routing: 'Routing',
    states: 'States',
    desk: 'Desk',
    recordings: 'Recording',
  },
};
