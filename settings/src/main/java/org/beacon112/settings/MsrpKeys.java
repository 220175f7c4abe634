package org.beacon112.settings;

import java.util.List;

/** The settings of MSRP. */
public final class MsrpKeys {
    static final Declarations KEYS = new Declarations();

    public static final Key<Integer> PORT =
            KEYS.key("msrp.port", Type.PORT, "2855", "MSRP over TCP, at the address of the media ports.");
    public static final Key<Integer> TLS_PORT = KEYS.key("msrp.tls-port", Type.PORT, "2856", "MSRP over TLS.");
    public static final Key<List<Network>> PRIVATE_PEERS = KEYS.key(
            "msrp.private-peers",
            Type.NETWORKS,
            "",
            "The private networks to which we connect when a party's SDP asks for it, such as those of MSRP relays."
                    + " Public addresses need no entry.");

    private MsrpKeys() {}
}
