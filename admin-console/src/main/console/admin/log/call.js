/** @import { PageProps } from '../../types.js' */
/** @import { CallRecord } from './types.js' */
import { call } from '../../api.js';
import { callerName, dateTime, dotted, serviceName, timeOfDay, worded } from '../../format.js';
import { Fragment, h, useState } from '../../lib.js';
import { DESK_ROLES, may } from '../../pages.js';
import { href } from '../../route.js';
import { strings } from '../../strings.js';
import { entry, Loaded, PageHeader, Panel, Table, Tabs, useLoaded } from '../../ui.js';
import { Explanation } from '../routing/explanation.js';
import { STAY_COLUMNS } from './columns.js';
import { Conversations } from './conversation.js';
import { DownloadButton } from './download.js';
import { Ladder } from './ladder.js';
import { lastSearch } from './search.js';
import { words } from './strings.js';

/** @param {{record: CallRecord}} props */
const Facts = ({ record: { call: line, stays, conversations } }) =>
  h(
    Panel,
    { class: 'facts' },
    h(
      'dl',
      { class: 'pairs' },
      entry(words.caller, line.caller.name && h('bdi', null, line.caller.name)),
      entry(words.address, line.caller.uri),
      entry(words.identity, line.caller.identity),
      entry(words.callId, h('code', null, line.callId)),
      entry(words.incidentId, conversations[0]?.incidentId && h('code', null, conversations[0].incidentId)),
    ),
    h(Table, {
      label: words.stays,
      rows: stays,
      columns: [
        { title: words.arrived, kind: 'nowrap', cell: (stay) => dateTime(stay.at) },
        ...STAY_COLUMNS,
        { title: words.taker, cell: (stay) => stay.taker ?? '–' },
        { title: words.ended, kind: 'numeric', cell: (stay) => (stay.endedAt ? timeOfDay(stay.endedAt) : '–') },
      ],
    }),
  );

/** @param {{record: CallRecord}} props */
const Routing = ({ record: { routing } }) =>
  routing.length
    ? h(
        'div',
        { class: 'decisions' },
        routing.map((decision) => [
          h('p', { class: 'minor' }, dateTime(decision.at), h('br', null), decision.method),
          h(Explanation, { decision, past: true }),
        ]),
      )
    : h('p', { class: 'absent' }, words.noRouting);

const PARTS = [
  { id: 'routing', label: words.routing, part: Routing },
  { id: 'conversation', label: words.conversation, part: Conversations },
  { id: 'sip', label: words.ladder.title, part: Ladder },
];

/** @param {CallRecord['call']} line */
const described = (line) =>
  dotted([line.test && words.test, worded(words.channels, line.channel), serviceName(line.service), dateTime(line.at)]);

/** @param {{record: CallRecord, role: string}} props */
function Call({ record, role }) {
  const open = may(role, DESK_ROLES) && record.conversations.find(({ state }) => state !== 'closed');
  const [current, onSelect] = useState('routing');
  const { id, caller } = record.call;
  return h(
    Fragment,
    null,
    h(
      PageHeader,
      {
        title: callerName(caller),
        hint: described(record.call),
        back: { href: lastSearch, label: worded(strings.pages, 'log') },
      },
      open && h('a', { class: 'button', href: href(['desk', open.id]) }, words.toDesk),
      h(DownloadButton, { label: words.exportJson, path: `call-log/${id}`, name: `call-${id}.json` }),
      h('a', { class: 'button', href: href(['log', id, 'report']) }, words.report.title),
    ),
    h(Facts, { record }),
    h(
      Tabs,
      { label: words.details, tabs: PARTS, current, onSelect },
      PARTS.map((one) => one.id === current && h(Panel, null, h(one.part, { record }))),
    ),
  );
}

/** @param {{record: CallRecord, user: string}} props */
function Report({ record, user }) {
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return h(
    'article',
    { class: 'report stack' },
    h(
      PageHeader,
      {
        title: words.report.title,
        hint: described(record.call),
        back: { href: href(['log', record.call.id]), label: words.report.back },
      },
      h('button', { class: 'primary', onClick: () => print() }, words.report.print),
    ),
    h(Facts, { record }),
    PARTS.map(({ label, part }) => h(Panel, { title: label }, h(part, { record }))),
    h('p', { class: 'minor' }, words.report.made(dateTime(Date.now()), user, zone)),
  );
}

/** @param {PageProps & {id: string}} props */
export function CallPage({ id, path, session }) {
  const report = path[1] === 'report';
  const loaded = useLoaded(() => call('GET', `call-log/${encodeURIComponent(id)}`), [report]);
  const title = worded(strings.pages, 'log');
  return h(
    Fragment,
    null,
    !loaded.value && h(PageHeader, { title, back: { href: lastSearch, label: title } }),
    h(Loaded, {
      of: loaded,
      draw: (record) => (report ? h(Report, { record, user: session.user }) : h(Call, { record, role: session.role })),
    }),
  );
}
