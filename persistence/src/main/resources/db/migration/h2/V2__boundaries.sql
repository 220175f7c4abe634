-- One row for each version of a layer that is kept. A boundary never changes: an import writes new rows.
create table boundary_layer (
  id uuid primary key,
  name varchar not null,
  version integer not null,
  imported_at timestamp with time zone not null,
  imported_by varchar not null,
  unique (name, version)
);

create table boundary (
  id uuid primary key,
  layer_id uuid not null references boundary_layer (id) on delete cascade,
  feature integer not null,
  service varchar not null,
  uri varchar not null,
  name varchar not null,
  service_number varchar,
  area geometry(MultiPolygon, 4326) not null,
  unique (layer_id, feature)
);
