package org.beacon112.sip.container;

/** The transports of RFC 3261 and RFC 7118, named as in a Via header. */
public enum Transport {
    UDP,
    TCP,
    TLS,
    WS,
    WSS
}
