-- content is null where the service failed.
create table translation (
  conversation_id uuid not null,
  seq integer not null,
  source_language varchar not null,
  target_language varchar not null,
  content varchar,
  primary key (conversation_id, seq)
);
