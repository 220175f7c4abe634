/** @import { PageProps } from '../../types.js' */
import { call } from '../../api.js';
import { dateTime, worded } from '../../format.js';
import { Fragment, h } from '../../lib.js';
import { strings } from '../../strings.js';
import { Badge, Loaded, Notice, PageHeader, stylesheet } from '../../ui.js';
import { words as routing } from '../routing/strings.js';
import { Alarms } from './alarms.js';
import { DrainButton, DrainNotice } from './drain.js';
import { Figures } from './figures.js';
import { Elements, Peers, Queues } from './network.js';
import { Probes } from './probes.js';
import { words } from './strings.js';
import { usePolled } from './use-polled.js';

await stylesheet('overview.css', import.meta.url);

const REFRESH_MS = 2000;

async function load() {
  const [overview, probes, drain] = await Promise.all(['overview', 'probes', 'drain'].map((path) => call('GET', path)));
  return { ...overview, probes, drain };
}

/** @param {PageProps} props */
export function OverviewPage({ session, params }) {
  const loaded = usePolled(load, [], REFRESH_MS);
  const now = loaded.value;
  const admin = session.role === 'admin';
  const draw = () =>
    h(
      Fragment,
      null,
      now.state !== 'normal' && h(Notice, { tone: 'warning' }, words.announced(worded(routing.states, now.state))),
      now.drain.draining && h(DrainNotice, { drain: now.drain }),
      h(Alarms, { standing: now.alarms, cleared: now.cleared, role: session.role, current: !loaded.error }),
      h(Elements, { elements: now.elements }),
      h(Queues, { queues: now.queues }),
      h(Probes, { ...now.probes, mayRun: admin, onChange: loaded.reload }),
      h(Peers, { peers: now.peers }),
      h(Figures, { queues: now.queues, params }),
    );
  return h(
    Fragment,
    null,
    h(
      PageHeader,
      { title: worded(strings.pages, 'overview'), hint: now && words.running(now.domain, dateTime(now.startedAt)) },
      now && h(Badge, { tone: loaded.error ? 'danger' : 'good' }, loaded.error ? words.offline : words.live),
      now && admin && h(DrainButton, { drain: now.drain, onChange: loaded.reload }),
    ),
    h(Loaded, { of: loaded, draw }),
  );
}
