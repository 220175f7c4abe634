create sequence audit_entry_id increment by 1000;
create table audit_entry (
  id bigint primary key,
  done_at timestamp with time zone not null,
  actor varchar not null,
  address varchar,
  kind varchar not null,
  action varchar not null,
  subject varchar,
  status integer,
  detail varchar
);
create index audit_entry_done_at on audit_entry (done_at);
create index audit_entry_actor on audit_entry (actor, id);
create index audit_entry_kind on audit_entry (kind, id);
create index audit_entry_subject on audit_entry (subject, id);

-- A user of the credentials file has a row only once the console has disabled it.
create table account (
  name varchar primary key,
  source varchar not null,
  user_role varchar not null,
  psap varchar,
  secret varchar not null,
  stamp varchar not null,
  disabled boolean not null
);
