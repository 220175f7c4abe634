package org.beacon112.ejb.bcf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.bcf.Border.caller;
import static org.beacon112.ejb.bcf.Border.headers;

import java.util.List;
import java.util.stream.Stream;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.settings.Settings;
import org.junit.jupiter.api.Test;

class RelaysTest {
    private static final String CHAT = "urn:emergency:uid:callid:0123456789:app.example";
    private static final String CALL_INFO = "Call-Info: <" + CHAT + ">";
    private static final Caller PEER = caller("b", "192.0.2.2", "From: <sip:b.1@public.b>");
    private static final Caller DIRECT = caller(null, "198.51.100.1", "From: <sip:d@app.example>");

    private final BorderChats chats = new BorderChats();

    private Relays relays(String... more) {
        Settings settings = Border.settings(Stream.concat(
                        Stream.of(
                                "provider.a.addresses=192.0.2.1",
                                "provider.a.domains=provider.a",
                                "provider.a.trunk=sip:192.0.2.1",
                                "provider.b.addresses=192.0.2.2",
                                "provider.b.domains=public.b",
                                "provider.b.trunk=sip:192.0.2.2",
                                "provider.plain.addresses=192.0.2.3",
                                "bcf.domain-map=public.a=psap.a"),
                        Stream.of(more))
                .toArray(String[]::new));
        return new Relays(settings, new Providers(settings), new Domains(settings), chats);
    }

    @Test
    void onlyPeersAreRelayedAndOnlyToListedDomains() {
        Relays relays = relays();
        assertThat(relays.across(CHAT, "sip:d.1@provider.a", PEER)).contains(new Relay.ToTrunk("sip:192.0.2.1"));
        assertThat(relays.inward("sip:a.1@public.a", PEER)).contains(new Relay.ToPsap("sip:a.1@psap.a"));
        assertThat(relays.across(CHAT, "sip:x@elsewhere.example", PEER)).isEmpty();
        assertThat(relays.across(CHAT, "sip:x@public.b", PEER)).isEmpty();
        assertThat(relays.inward("sip:a.1@psap.a", PEER)).isEmpty();
        for (Caller stranger : List.of(DIRECT, caller("plain", "192.0.2.3"))) {
            assertThat(relays.across(CHAT, "sip:d.1@provider.a", stranger)).isEmpty();
            assertThat(relays.inward("sip:a.1@public.a", stranger)).isEmpty();
        }
    }

    @Test
    void aPeerReachesADirectCallerInThatCallersChatAlone() {
        chats.heard(CHAT, DIRECT, ServiceUrn.SOS);
        assertThat(relays().across(CHAT, "sip:d@app.example", PEER)).contains(new Relay.ToCaller(DIRECT));
        assertThat(relays().across(CHAT + "x", "sip:d@app.example", PEER)).isEmpty();
    }

    @Test
    void fromInsideTheNodesOtherElementsComeFirst() {
        Relays lone = relays("roles=bcf", "bcf.esrps=sip:esrp.internal");
        Relay trunk = new Relay.ToTrunk("sip:192.0.2.1");
        assertThat(relays().outward("MESSAGE", "sip:d.1@provider.a", headers(CALL_INFO)))
                .contains(trunk);
        assertThat(relays().outward("INVITE", "sip:d.1@provider.a", headers())).isEmpty();
        assertThat(lone.outward("INVITE", "sip:d.1@provider.a", headers())).contains(trunk);
        assertThat(lone.outward("INVITE", "sip:x@elsewhere.example", headers())).isEmpty();
        chats.heard(CHAT, DIRECT, ServiceUrn.SOS);
        assertThat(relays().outward("MESSAGE", DIRECT.uri(), headers(CALL_INFO)))
                .isEmpty();
        assertThat(lone.outward("MESSAGE", DIRECT.uri(), headers(CALL_INFO))).contains(new Relay.ToCaller(DIRECT));
    }

    @Test
    void twoCallersWithOneIdentifierKeepTheirOwnReplies() {
        Caller one = caller("a", "192.0.2.1", "From: <sip:one@x.example>", "P-Asserted-Identity: <tel:+411>");
        Caller two = caller("a", "192.0.2.1", "From: <sip:two@x.example>", "P-Asserted-Identity: <tel:+412>");
        chats.heard(CHAT, one, ServiceUrn.SOS);
        chats.heard(CHAT, two, ServiceUrn.SOS);
        assertThat(chats.addressed(CHAT, "sip:one@x.example")).contains(one);
        assertThat(chats.addressed(CHAT, "tel:+412")).contains(two);
        assertThat(chats.onlyCaller(CHAT)).isEmpty();
    }
}
