-- One row for each version of a layer that is kept. A boundary never changes: an import writes new rows.
create table boundary_layer (
  id uuid primary key,
  name varchar not null,
  version integer not null,
  imported_at timestamp with time zone not null,
  imported_by varchar not null,
  note varchar not null,
  features integer not null,
  addresses integer not null,
  vertices bigint not null,
  services varchar not null,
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
  area geometry(MultiPolygon, 4326),
  civic varchar,
  unique (layer_id, feature)
);

-- Up to 1,000 address points: one a line, in the order of the positions.
create table address_block (
  id uuid primary key,
  layer_id uuid not null references boundary_layer (id) on delete cascade,
  block integer not null,
  addresses varchar not null,
  positions geometry(MultiPoint, 4326) not null,
  unique (layer_id, block)
);

-- Of a layer's activations that have begun and not ended, the one that began last says which version is live, if any.
create table layer_activation (
  id uuid primary key,
  layer varchar not null,
  serial integer not null,
  version integer,
  live_from timestamp with time zone not null,
  live_until timestamp with time zone,
  changed_at timestamp with time zone not null,
  changed_by varchar not null,
  unique (layer, serial),
  foreign key (layer, version) references boundary_layer (name, version)
);
