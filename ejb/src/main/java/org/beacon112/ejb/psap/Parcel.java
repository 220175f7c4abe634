package org.beacon112.ejb.psap;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A caller's message on its way to the node that has the chat.
 *
 * @param chat the conversation that the sender takes it to belong to
 * @param tries how often it has been passed on or turned back
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Parcel(
        UUID chat,
        String target,
        Map<String, List<String>> fields,
        byte[] content,
        Caller caller,
        String psap,
        RoutingStep step,
        String explanation,
        @Nullable Location location,
        boolean again,
        int tries) {

    static Parcel of(UUID chat, Switchboard.Arrival arrival) {
        EmergencyRequest request = arrival.request();
        Map<String, List<String>> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        request.headers()
                .names()
                .forEach(name -> fields.put(name, request.headers().values(name)));
        Decision decision = arrival.decision();
        return new Parcel(
                chat,
                request.target(),
                fields,
                request.body().whole().content(),
                request.caller(),
                decision.destination(),
                decision.step(),
                decision.explanation(),
                decision.location(),
                arrival.again(),
                arrival.tries());
    }

    Switchboard.Arrival open(Consumer<Receipt> answer) {
        return new Switchboard.Arrival(
                EmergencyRequest.read("MESSAGE", target, Headers.of(fields), content, caller),
                new Decision(psap, step, explanation, location, null),
                answer,
                again,
                tries + 1);
    }
}
