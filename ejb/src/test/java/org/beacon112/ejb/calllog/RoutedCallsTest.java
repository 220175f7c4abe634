package org.beacon112.ejb.calllog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.calllog.LoggedCall;
import org.beacon112.persistence.calllog.LoggedCall.Outcome;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;

class RoutedCallsTest {
    private static final String CALL = "urn:emergency:uid:callid:0123456789:app.example";
    private static final Caller CALLER =
            new Caller("sip:a@app.example", null, null, new ReturnPath("border", "TCP", "127.0.0.1", 1000, 0));

    private final Map<UUID, LoggedCall> lines = new LinkedHashMap<>();
    private final RoutedCalls calls = new RoutedCalls(line -> lines.put(line.id(), line), () -> Instant.EPOCH);
    private final EmergencyRequest request = EmergencyRequest.read(
            "MESSAGE",
            "urn:service:sos",
            name -> name.equals("Call-Info") ? List.of("<" + CALL + ">") : List.of(),
            new byte[0],
            CALLER);

    @Test
    void ofAttemptsThatAllFailTheLastIsTheRefusal() {
        send("sip:a@psap.example", false);
        calls.failed(request, 503, false);
        send("sip:b@psap.example", false);
        calls.failed(request, 486, false);
        calls.refused(request, 486);
        send("sip:a@psap.example", false);
        calls.accepted(request, 200);

        assertThat(lines.values())
                .extracting(line -> line.fate().outcome(), line -> line.fate().status())
                .containsExactly(
                        tuple(Outcome.DIVERTED, 503), tuple(Outcome.REFUSED, 486), tuple(Outcome.DELIVERED, 200));
    }

    @Test
    void aRefusalByARuleOrForLackOfRoomIsOneLine() {
        send("bern", true);
        calls.refused(request, 600);
        calls.refused(request, 486);
        send("bern", false);

        assertThat(lines.values())
                .extracting(line -> line.arrival().psap(), line -> line.fate().outcome())
                .containsExactly(tuple("bern", Outcome.REFUSED), tuple("", Outcome.REFUSED));
    }

    @Test
    void anOldDecisionForAnOutsidePsapIsEnteredUnderTheSameIdEachTime() {
        assertThat(Lines.of(old("bern"))).isEmpty();
        assertThat(Lines.of(old("sip:a@psap.example")))
                .isEqualTo(Lines.of(old("sip:a@psap.example")))
                .hasValueSatisfying(line -> assertThat(line.fate().outcome()).isEqualTo(Outcome.FORWARDED));
    }

    private static RoutingRecord old(String destination) {
        return new RoutingRecord(
                Instant.EPOCH,
                CALL,
                "INVITE",
                "urn:service:sos",
                CALLER,
                null,
                RoutingStep.LOCATION,
                null,
                destination,
                false,
                "");
    }

    private void send(String to, boolean busy) {
        calls.sent(request, new Decision(to, RoutingStep.LOCATION, "", null, null, to, List.of(), busy), to);
    }
}
