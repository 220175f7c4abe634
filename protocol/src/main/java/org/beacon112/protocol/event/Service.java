package org.beacon112.protocol.event;

/** Whose service state or security posture is reported. */
public record Service(String name, String domain) {}
