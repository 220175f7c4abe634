package org.beacon112.media.ice;

import static org.beacon112.fuzz.Contract.require;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;

/** No datagram makes the agent fail, and only a check with our password is answered. */
public final class StunTarget {
    private static final InetSocketAddress PEER = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5004);

    private StunTarget() {}

    public static boolean read(byte[] input) throws GeneralSecurityException {
        require(!isAnswered(input, "another password"), "a stranger gets no answer");
        return isAnswered(input, "the sample's password");
    }

    private static boolean isAnswered(byte[] input, String password) throws GeneralSecurityException {
        IceLite agent = new IceLite(new IceCredentials("ours", password));
        boolean answered = agent.answer(input, input.length, PEER, 0).isPresent();
        require(agent.admits(PEER) == answered, "only a check admits a peer");
        return answered;
    }
}
