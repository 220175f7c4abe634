-- Settings made in the console. They are laid over those of the settings file.
create table stored_setting (
  name varchar primary key,
  content varchar not null
);

create table phrase (
  id varchar primary key,
  place integer not null,
  psap varchar,
  texts varchar not null
);

create index conversation_retention on conversation (closed_at);
