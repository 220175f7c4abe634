alter table conversation add column caller_party varchar;
update conversation set caller_party = coalesce(caller_identity, caller_uri);
create index conversation_party on conversation (caller_party);

create table conversation_note (
  id uuid primary key,
  conversation_id uuid not null references conversation (id) on delete cascade,
  author varchar not null,
  written_at timestamp with time zone not null,
  content varchar,
  disposition varchar
);
create index conversation_note_conversation on conversation_note (conversation_id);
