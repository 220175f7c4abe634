package org.beacon112.media.transport;

import org.beacon112.media.dtls.DtlsTerms;
import org.beacon112.media.ice.IceCredentials;
import org.beacon112.media.srtp.MasterKey;
import org.jspecify.annotations.Nullable;

/** Where a transport's SRTP keys come from. */
public sealed interface Keying {
    record Clear() implements Keying {}

    record Sdes(MasterKey ours, MasterKey theirs) implements Keying {}

    /** Over ICE where there are credentials. */
    record Dtls(DtlsTerms terms, @Nullable IceCredentials ice) implements Keying {}
}
