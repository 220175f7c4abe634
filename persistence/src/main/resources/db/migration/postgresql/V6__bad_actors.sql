create table bad_actor (
  source_id varchar primary key,
  reported_by varchar not null,
  reported_at timestamp with time zone not null,
  expires_at timestamp with time zone not null
);
