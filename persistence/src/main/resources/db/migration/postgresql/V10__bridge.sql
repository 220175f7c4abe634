create table assisting_service (
  id text primary key,
  name text not null,
  uri text not null,
  languages text not null,
  modalities text not null
);
