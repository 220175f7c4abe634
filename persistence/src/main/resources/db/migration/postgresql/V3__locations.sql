-- The LIS's newest location of a device from each source. The PIDF-LO keeps it whole; the geometry is for spatial queries.
create table device_location (
  device varchar not null,
  source varchar not null,
  stored_at timestamp with time zone not null,
  stored_by varchar not null,
  pidf_lo bytea not null,
  centre geometry(Point, 4326),
  area geometry(Geometry, 4326),
  primary key (device, source)
);
create index device_location_stored_at on device_location (stored_at);

create sequence location_read_id increment by 1000;
create table location_read (
  id bigint primary key,
  read_at timestamp with time zone not null,
  reader varchar not null,
  device varchar,
  asked_by varchar not null,
  outcome varchar not null,
  server varchar,
  correlation_id varchar
);
create index location_read_read_at on location_read (read_at);
create index location_read_device on location_read (device, id);
