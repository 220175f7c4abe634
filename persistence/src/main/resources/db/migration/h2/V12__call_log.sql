-- One line for each call at each PSAP. The keys are the caller as searches compare it.
create table call_log (
  id uuid primary key,
  version bigint not null,
  started_at timestamp with time zone not null,
  call_id varchar not null,
  caller_uri varchar not null,
  caller_name varchar,
  caller_identity varchar,
  uri_key varchar not null,
  identity_key varchar,
  name_key varchar,
  service varchar not null,
  channel varchar not null,
  test boolean not null,
  psap varchar not null,
  step varchar,
  outcome varchar not null,
  answered_at timestamp with time zone,
  ended_at timestamp with time zone,
  taker varchar,
  status integer
);
-- H2 reads no index backwards.
create index call_log_time on call_log (started_at desc, id desc);
create index call_log_psap on call_log (psap, started_at desc, id desc);
create index call_log_service on call_log (service, started_at desc, id desc);
create index call_log_step on call_log (step, started_at desc, id desc);
create index call_log_outcome on call_log (outcome, started_at desc, id desc);
create index call_log_call_id on call_log (call_id);
create index call_log_uri on call_log (uri_key);
create index call_log_identity on call_log (identity_key);
create index call_log_name on call_log (name_key);

-- The sums of one PSAP for a quarter of an hour.
create table call_figures (
  id varchar primary key,
  starts_at timestamp with time zone not null,
  psap varchar not null,
  calls bigint not null,
  answered bigint not null,
  within15 bigint not null,
  within20 bigint not null,
  answer_millis bigint not null,
  missed bigint not null,
  abandoned bigint not null,
  default_routed bigint not null
);
create index call_figures_time on call_figures (starts_at);

create sequence sip_ladder_id increment by 1000;
create table sip_ladder (
  id bigint primary key,
  started_at timestamp with time zone not null,
  call_id varchar not null,
  messages varchar not null,
  omitted integer not null
);
create index sip_ladder_call_id on sip_ladder (call_id);
create index sip_ladder_time on sip_ladder (started_at desc);

-- For the newest conversations of all PSAPs together.
create index conversation_started on conversation (started_at desc);
