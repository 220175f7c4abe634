package org.beacon112.sip.app;

import java.net.InetAddress;
import java.util.Set;

/**
 * The sender of a request on an inner listener.
 *
 * @param names those of its verified certificate, in lower case; empty if it is known by its address alone
 * @param trustedLoopback whether it is on loopback, and the settings trust that
 */
public record InnerPeer(InetAddress address, Set<String> names, boolean trustedLoopback) {}
