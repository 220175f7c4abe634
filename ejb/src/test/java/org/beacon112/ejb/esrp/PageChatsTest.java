package org.beacon112.ejb.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.beacon112.ejb.node.Digests;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;

class PageChatsTest {
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private final PageChats chats =
            new PageChats(Duration.ofMinutes(10), () -> now, Digests::fingerprint, "esinet.example");

    private static Caller caller(String uri, String address, String provider) {
        return new Caller(uri, null, null, new ReturnPath("border", "TCP", address, 1, 0, provider));
    }

    private String sends(Caller caller, int minutesLater) {
        now = now.plus(Duration.ofMinutes(minutesLater));
        String callId = chats.callId(caller).orElseThrow();
        chats.heard(caller, callId, now);
        return callId;
    }

    @Test
    void eachMessageKeepsTheConversationGoingUntilThePauseIsTooLong() {
        Caller caller = caller("sip:a@x", "192.0.2.1", "telco");
        String first = sends(caller, 0);
        assertThat(sends(caller, 9)).isEqualTo(first);
        assertThat(sends(caller("sip:a@x;transport=tcp", "192.0.2.2", "telco"), 9))
                .isEqualTo(first);
        assertThat(sends(caller, 10)).isNotEqualTo(first);
    }

    @Test
    void noOneJoinsAnothersConversationByItsName() {
        assertThat(Stream.of(
                                caller("sip:a@x", "192.0.2.1", "telco"),
                                caller("sip:a@x", "192.0.2.1", null),
                                caller("sip:a@x", "192.0.2.2", null),
                                caller("sip:b@x", "192.0.2.1", "telco"))
                        .map(caller -> sends(caller, 0)))
                .doesNotHaveDuplicates();
        assertThat(chats.callId(caller("sip:Anonymous@anonymous.invalid", "192.0.2.1", "telco")))
                .isEmpty();
    }

    @Test
    void callersWithoutAnIdentityShareNoConversation() {
        assertThat(Stream.of("sip:unavailable@unknown.invalid", "sip:Restricted@x", "sip:a@anonymous.invalid", "sip:x"))
                .allMatch(uri -> chats.callId(caller(uri, "192.0.2.1", "telco")).isEmpty());
    }

    @Test
    void aPsapsPlainReplyFindsTheCallerWhomAProviderVouchesFor() {
        RelayedChats relayed = new RelayedChats();
        Caller real = caller("sip:a@x", "192.0.2.1", "telco");
        Caller other = caller("sip:a@x", "192.0.2.9", null);
        String callId = sends(real, 0);
        relayed.routed(sends(other, 0), other, "sip:psap@x");
        relayed.routed(callId, real, "sip:psap@x");
        relayed.routed(sends(other, 20), other, "sip:psap@x");
        assertThat(relayed.pageModeOf("sip:a@x;user=phone")).contains(callId);
        String later = sends(real, 0);
        relayed.routed(later, real, "sip:psap@x");
        assertThat(relayed.pageModeOf("sip:a@x")).contains(later);
    }
}
