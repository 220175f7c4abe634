package org.beacon112.cli.chat.app;

import java.io.IOException;
import java.net.InetAddress;
import org.beacon112.protocol.sdp.SessionDescription;

/** The media of a {@link Call}, as offers and answers (RFC 3264). Called on the call's thread. */
public interface CallMedia {
    /** @param local the address at which this host reaches the network */
    SessionDescription firstOffer(InetAddress local) throws IOException;

    /** Offers the present streams again. */
    SessionDescription offer();

    void accept(SessionDescription answer);

    /** Our offer got no answer. */
    void rollBack();

    SessionDescription answer(SessionDescription offer);
}
