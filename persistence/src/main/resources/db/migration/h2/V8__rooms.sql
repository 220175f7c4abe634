-- A PEMEA emergency's context and chat room. Its id is its conversation's.
create table room (
  id uuid primary key references conversation (id) on delete cascade,
  call_id varchar not null,
  psap varchar not null,
  state varchar not null,
  im_uri varchar,
  support_uri varchar,
  support varchar not null,
  support_sent boolean not null,
  invocation varchar not null,
  fault varchar,
  token_expiry timestamp with time zone
);
create index room_call_id on room (call_id);
create index room_state on room (state);

-- Every message into and out of a room.
create table room_entry (
  id uuid primary key,
  room_id uuid not null references room (id) on delete cascade,
  seq integer not null,
  logged_at timestamp with time zone not null,
  kind varchar not null,
  party varchar not null,
  content varchar not null,
  unique (room_id, seq)
);
