-- Which node of a cluster may write a conversation.
create table tenure (
  conversation_id uuid primary key,
  node varchar not null,
  term bigint not null
);

-- The nodes of a cluster, each with the last time that it reached the database.
create table cluster_node (
  name varchar primary key,
  seen_at timestamp with time zone not null
);

-- Counts the changes to what every node keeps in memory, such as the policy.
create table revision (
  subject varchar primary key,
  changes bigint not null
);
