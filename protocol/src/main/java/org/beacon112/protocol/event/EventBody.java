package org.beacon112.protocol.event;

/** What a NOTIFY of one of the five packages of TS 103 479, 6.3 carries. */
public sealed interface EventBody permits QueueState, AbandonedCall, SecurityPosture, ElementState, ServiceState {}
