package org.beacon112.sip.container;

import java.net.InetSocketAddress;

/** The way to one peer (RFC 5626): a connection, or for UDP a pair of addresses. */
public record Flow(Listener listener, InetSocketAddress remote) {}
