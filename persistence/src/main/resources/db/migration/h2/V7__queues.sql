create table dequeuer (
  id varchar primary key,
  queue varchar not null,
  uri varchar not null,
  preference integer not null,
  expires_at timestamp with time zone not null
);

create table queue_mode (
  queue varchar primary key,
  mode varchar not null
);
