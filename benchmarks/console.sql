-- A million past calls over 80 days, each with its conversation and its routing decision. Values are skewed as real
-- ones are, so that some searches match most rows and some hardly any.
set maintenance_work_mem = '512MB';
set synchronous_commit = off;

-- Building an index afterwards is quicker than keeping it.
create temporary table dropped as
select indexname, indexdef from pg_indexes
where tablename in ('call_log', 'conversation', 'routing') and indexname not like '%pkey';
select 'drop index ' || indexname from dropped \gexec

create temporary table past as
select (lpad(to_hex(n), 8, '0') || substr(md5(n::text), 9))::uuid as id,
  date_trunc('second', now()) - interval '1 hour' - (1000000 - n) * interval '6900 ms' as at,
  'urn:emergency:uid:callid:' || n || ':past.example' as call_id,
  (41790000000 + n * 7919 % 400000)::text as number,
  case when n % 10 = 0 then 'Caller ' || n end as name,
  case when n % 5000 = 1 then 'urn:service:sos.mountain' when n % 7 = 0 then 'urn:service:sos.police' else 'urn:service:sos' end as service,
  (array['zurich', 'zurich', 'zurich', 'bern', 'bern', 'geneva'])[1 + n % 6] as psap,
  case when n % 20000 = 2 then 'LAST_RESORT' when n % 31 = 0 then 'DEFAULT_ROUTE' else 'LOCATION' end as step,
  case when n % 10000 = 3 then 'UNANSWERED' when n % 23 = 0 then 'ABANDONED' end as missed,
  1000 + n * 7919 % 150 * (n * 104729 % 200) as wait
from generate_series(1::bigint, 1000000) n;

insert into call_log (id, version, started_at, call_id, caller_uri, caller_name, uri_key, name_key, service, channel, test,
  psap, step, outcome, answered_at, ended_at)
select id, 1, at, call_id, 'tel:+' || number, name, reverse(number), lower(name), service, 'CALL', false,
  psap, step, coalesce(missed, 'ANSWERED'), case when missed is null then at + wait * interval '1 ms' end, at + interval '2 min'
from past;

insert into conversation (id, version, psap, call_id, service, test, lmpe, spelling, step, explanation, started_at, caller_uri,
  caller_name, caller_party, caller_path, presence, last_heard_at, state, answered_at, closed_by, closed_at, received, sent,
  undelivered, fixes, channel, outcome)
select id, 1, psap, call_id, service, false, false, 'STANDARD', step, '', at, 'tel:+' || number,
  name, '+' || number, (select caller_path from conversation limit 1), 'PRESENT', at, 'CLOSED',
  case when missed is null then at + wait * interval '1 ms' end, 'CALLER', at + interval '2 min', 0, 0, 0, 0, 'CALL', missed
from past;

insert into routing (id, routed_at, call_id, method, service, caller_uri, caller_path, step, destination, chat, explanation)
select row_number() over () - 2000000, at, call_id, 'INVITE', service, 'tel:+' || number,
  (select caller_path from conversation limit 1), step, psap, false, ''
from past;

insert into call_figures
select quarter || ' ' || psap, quarter, psap, count(*), count(*) filter (where missed is null),
  count(*) filter (where missed is null and wait <= 15000), count(*) filter (where missed is null and wait <= 20000),
  coalesce(sum(wait) filter (where missed is null), 0), count(missed), count(*) filter (where missed = 'ABANDONED'),
  count(*) filter (where step <> 'LOCATION')
from (select date_bin('15 min', at, timestamptz 'epoch') as quarter, * from past) binned
group by quarter, psap;

select indexdef from dropped \gexec
vacuum analyze call_log, conversation, routing, call_figures;
