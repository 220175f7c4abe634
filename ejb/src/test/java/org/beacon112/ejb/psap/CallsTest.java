package org.beacon112.ejb.psap;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.psap.Conversation.Outcome;
import org.beacon112.persistence.psap.Unfinished;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CallsTest {
    private static final Part EMPTY = Part.ofText("");

    private final Rig rig = new Rig();
    private final List<String> signals = new ArrayList<>();

    private Optional<CallLeg.Events> dial(Part body, String... lines) {
        EmergencyRequest invite = Rig.request("INVITE", body, lines);
        Optional<CallLeg.Events> call = rig.chats.ring(invite, Rig.TO_A, new CallLeg() {
            @Override
            public void ring() {
                signals.add("180");
            }

            @Override
            public void answer(boolean msdRead, @Nullable String text) {
                signals.add("200");
            }

            @Override
            public void end(int status) {
                signals.add("" + status);
            }

            @Override
            public Optional<Ending> ending() {
                return Optional.empty();
            }

            @Override
            public void send(Outgoing message, IntConsumer result) {
                signals.add("MESSAGE");
            }
        });
        call.ifPresent(events -> events.received(invite, rig.receipts::add));
        return call;
    }

    private static Location at(double lat, int radius, @Nullable String source) {
        return new Location(new Shape.Circle(new Position(lat, 8), radius), null, null, null, null, source, null);
    }

    private static Part pidf(Location location) {
        return Part.of(PidfLo.MEDIA_TYPE, PidfLo.write("sip:a@b", location));
    }

    private double latitude() {
        return rig.conversation().tally().lastFix().location().shape().centre().lat();
    }

    @Test
    void aCallRingsEveryThreeSecondsUntilItsTimeIsUp() {
        dial(EMPTY);
        rig.pass(Duration.ofSeconds(9));
        assertThat(signals).containsExactly("180", "180", "180", "180");
        rig.pass(Duration.ofSeconds(161));
        assertThat(signals).endsWith("180", "480").doesNotContain("MESSAGE");
        assertThat(rig.conversation().handling().outcome()).isEqualTo(Outcome.UNANSWERED);
        assertThat(rig.chats.waiting("a")).isZero();
        assertThat(rig.lookups.watchers).isEmpty();
    }

    @Test
    void aTakerWhoClosesARingingCallDeclinesIt() {
        dial(EMPTY);
        rig.chats.act(rig.conversation().id(), chat -> chat.attendant().close()).join();
        assertThat(signals).containsExactly("180", "603");
    }

    @Test
    void aFullQueueTakesNoCall() {
        assertThat(IntStream.range(0, 30).filter(i -> dial(EMPTY).isPresent()).count())
                .isEqualTo(2 + Admission.SLACK);
    }

    @Test
    void aRestartClosesACallAsInterrupted() {
        dial(EMPTY);
        Rig restarted = new Rig();
        restarted.chats.restore(new Unfinished(rig.conversation(), List.of(), 0, List.of()));
        restarted.pass(Duration.ofSeconds(1));
        assertThat(restarted.conversation().handling().outcome()).isEqualTo(Outcome.INTERRUPTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0garbage", "INVITE urn:service:sos.fire SIP/2.0\r\nf: <sip:x@y>\r\n\r\nbody"})
    void aReportedCallShowsOnceWhateverItsText(String invite) {
        AbandonedCall call = new AbandonedCall(invite, Instant.EPOCH, Instant.EPOCH);
        rig.chats.abandoned("a", call);
        rig.chats.abandoned("a", call);
        assertThat(rig.chats.conversations())
                .extracting(one -> one.handling().outcome())
                .containsExactly(Outcome.ABANDONED);
        assertThat(rig.conversation().contact().caller().uri().equals("sip:x@y"))
                .isEqualTo(invite.startsWith("INVITE"));
    }

    @Test
    void anOutsideLisIsAskedAgainEveryTenSecondsFiveTimes() {
        rig.lookups.outside = true;
        rig.lookups.known = List.of(at(47.1, 900, Location.WIRE_LESS));
        dial(EMPTY);
        rig.lookups.known = List.of(at(47.2, 10, Location.AML), at(47.1, 900, Location.WIRE_LESS));
        rig.pass(Duration.ofSeconds(9));
        assertThat(latitude()).isEqualTo(47.1);
        rig.pass(Duration.ofSeconds(1));
        assertThat(latitude()).isEqualTo(47.2);
        rig.pass(Duration.ofMinutes(2));
        assertThat(rig.lookups.questions).isEqualTo(6);
        assertThat(rig.conversation().tally().fixes()).isEqualTo(2);
    }

    @Test
    void whatTheLisHadFromAnEarlierCallDoesNotDisplaceWhatTheCallerSends() {
        rig.lookups.known =
                List.of(new Location(at(46, 5, null).shape(), null, null, Instant.EPOCH, null, Location.AML, null));
        CallLeg.Events call = dial(pidf(at(47.1, 50, null))).orElseThrow();
        assertThat(latitude()).isEqualTo(47.1);

        rig.lookups.push(at(47.2, 80, Location.AML));
        call.received(Rig.request("UPDATE", pidf(at(47.1, 50, null))), rig.receipts::add);
        assertThat(latitude()).as("the same place again is no news").isEqualTo(47.2);
        rig.pass(Duration.ofMinutes(1));
        assertThat(rig.lookups.questions).isEqualTo(1);
    }

    @Test
    void aRefreshByReferenceMovesTheCallerAndBringsProvidedBy() {
        CallLeg.Events call = dial(pidf(at(47.1, 50, null))).orElseThrow();
        rig.lookups.known = List.of(at(47.3, 500, null));
        rig.lookups.documents.put("https://lis.example/1", """
                <presence><geopriv><provided-by><EmergencyCallDataValue><EmergencyCallData.ProviderInfo>
                <DataProviderString>Alpine Telecom</DataProviderString></EmergencyCallData.ProviderInfo>
                </EmergencyCallDataValue></provided-by></geopriv></presence>""");
        call.received(
                Rig.request("UPDATE", EMPTY, "Geolocation: <https://lis.example/1>, <https://other.example/2>"),
                rig.receipts::add);
        assertThat(latitude()).isEqualTo(47.3);
        assertThat(rig.data().additional().toString()).contains("Alpine Telecom");
        assertThat(rig.data().faults()).containsExactly("The location reference gave nothing: the host is not listed.");
    }
}
