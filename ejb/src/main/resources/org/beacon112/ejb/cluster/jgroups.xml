<?xml version="1.0" encoding="UTF-8"?>
<!-- Stack fills in what is between two @. One port, with TLS; no multicast, and no port for diagnostics. -->
<config xmlns="urn:org:jgroups">
  <!-- A sender for each peer, so that one that hangs holds up no other. -->
  <TCP bind_addr="@address@" bind_port="@port@" port_range="0" client_bind_addr="@address@"
       tcp_nodelay="true" sock_conn_timeout="1000" peer_addr_read_timeout="3000" enable_suspect_events="true"
       log_accept_error="false" bundler.use_single_sender_thread="false" diag.enabled="false" use_vthreads="false"
       thread_pool.min_threads="0" thread_pool.max_threads="50"/>
  <TCPPING initial_hosts="@nodes@" port_range="0" async_discovery="true" return_entire_cache="true"/>
  <MERGE3 min_interval="1000" max_interval="2000"/>
  <!-- A node that is suspected wrongly loses nothing, since the database decides who has a conversation. -->
  <FD_ALL3 timeout="3000" interval="500"/>
  <VERIFY_SUSPECT2 timeout="500"/>
  <pbcast.NAKACK2 use_mcast_xmit="false" xmit_interval="200" log_discard_msgs="false"/>
  <UNICAST3 xmit_interval="200" conn_close_timeout="5000"/>
  <pbcast.STABLE desired_avg_gossip="5000" max_bytes="1M"/>
  <pbcast.GMS print_local_addr="false" join_timeout="1000" max_join_attempts="3" leave_timeout="1000"
              view_ack_collection_timeout="500" merge_timeout="3000"/>
  <FRAG4 frag_size="60K"/>
  <FORK/>
</config>
