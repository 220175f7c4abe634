-- That PostGIS is there already is no news.
set local client_min_messages = warning;
create extension if not exists postgis;

create table installation (
  name varchar primary key,
  content varchar not null
);

create table sign_in (
  digest varchar primary key,
  expires_at timestamp with time zone not null
);

create table conversation (
  id uuid primary key,
  version bigint not null,
  psap varchar not null,
  call_id varchar not null,
  incident_id varchar,
  source_id varchar,
  service varchar not null,
  test boolean not null,
  lmpe boolean not null,
  spelling varchar not null,
  step varchar not null,
  explanation varchar not null,
  started_at timestamp with time zone not null,
  caller_uri varchar not null,
  caller_name varchar,
  caller_identity varchar,
  caller_path varchar not null,
  presence varchar not null,
  last_heard_at timestamp with time zone not null,
  state varchar not null,
  taker varchar,
  answered_at timestamp with time zone,
  closed_by varchar,
  closed_at timestamp with time zone,
  received integer not null,
  sent integer not null,
  undelivered integer not null,
  fixes integer not null,
  preview varchar
);
create index conversation_call_id on conversation (call_id);
create index conversation_psap on conversation (psap, started_at);

create table message (
  conversation_id uuid not null,
  seq integer not null,
  kind varchar not null,
  content varchar not null,
  stored_at timestamp with time zone not null,
  fingerprint varchar,
  message_id varchar,
  caller_date timestamp with time zone,
  attachments varchar,
  author varchar,
  delivery varchar,
  primary key (conversation_id, seq)
);
create index message_delivery on message (delivery);

create table message_body (
  conversation_id uuid not null,
  seq integer not null,
  content_type varchar not null,
  content bytea not null,
  primary key (conversation_id, seq)
);

create table location (
  conversation_id uuid not null,
  seq integer not null,
  stored_at timestamp with time zone not null,
  pidf_lo bytea not null,
  centre geometry(Point, 4326),
  area geometry(Geometry, 4326),
  primary key (conversation_id, seq)
);

create sequence routing_id increment by 1000;
create table routing (
  id bigint primary key,
  routed_at timestamp with time zone not null,
  call_id varchar not null,
  method varchar not null,
  service varchar not null,
  caller_uri varchar not null,
  caller_name varchar,
  caller_identity varchar,
  caller_path varchar not null,
  place geometry(Point, 4326),
  step varchar not null,
  boundary varchar,
  destination varchar not null,
  chat boolean not null,
  explanation varchar not null
);
create index routing_call_id on routing (call_id);
create index routing_routed_at on routing (routed_at);
