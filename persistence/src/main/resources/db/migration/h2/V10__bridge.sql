create table assisting_service (
  id varchar primary key,
  name varchar not null,
  uri varchar not null,
  languages varchar not null,
  modalities varchar not null
);
