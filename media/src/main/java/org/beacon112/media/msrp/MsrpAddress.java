package org.beacon112.media.msrp;

import java.net.InetAddress;

/**
 * Where a party finds us for MSRP.
 *
 * @param announced the address in our paths
 */
public record MsrpAddress(MsrpEndpoint endpoint, InetAddress announced) {}
