-- JSON: the facts, states and steps of a decision.
alter table routing add column grounds varchar;

create table policy_version (
  version integer primary key,
  stored_at timestamp with time zone not null,
  stored_by varchar not null,
  note varchar not null,
  document varchar not null
);

-- A stack: the highest position is in force, and a rollback removes it. Version 0 is no policy.
create table policy_activation (
  stack_position integer primary key,
  version integer not null,
  activated_at timestamp with time zone not null,
  activated_by varchar not null
);
