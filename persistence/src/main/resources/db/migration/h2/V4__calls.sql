alter table conversation add column channel varchar default 'CHAT' not null;
update conversation set channel = 'PAGE' where not lmpe;
alter table conversation add column priority integer default 1 not null;
alter table conversation add column dialled varchar;
alter table conversation add column verstat varchar;
alter table conversation add column caller_language varchar;
alter table conversation add column outcome varchar;
alter table conversation add column current_fix integer default 0 not null;
alter table conversation add column last_message_id integer default 0 not null;
update conversation set current_fix = fixes, last_message_id = sent;
alter table conversation add column read_up_to integer default 0 not null;
alter table conversation add column data_count integer default 0 not null;
alter table conversation add column body_bytes bigint default 0 not null;
alter table conversation add column ecall boolean default false not null;
alter table conversation add column transfer_kind varchar;
alter table conversation add column transfer_direction varchar;
alter table conversation add column transfer_peer varchar;
alter table conversation add column transfer_peer_name varchar;
alter table conversation add column transfer_peer_uri varchar;
alter table conversation add column transfer_stage varchar;
alter table conversation add column transfer_reason varchar;
alter table conversation add column transfer_fault varchar;

alter table message add column languages varchar;
alter table message add column files varchar;
alter table message add column receipt varchar;
alter table message add column translation_of integer;

alter table location add column origin varchar default 'VALUE' not null;
alter table location add column source_key varchar default 'VALUE' not null;

create table caller_data (
  conversation_id uuid not null,
  seq integer not null,
  kind varchar not null,
  fingerprint varchar not null,
  content varbinary not null,
  primary key (conversation_id, seq)
);
