package org.beacon112.ejb.esrp;

import jakarta.json.stream.JsonGenerator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.Grounds.Found;
import org.beacon112.ejb.esrp.policy.JsonField;
import org.beacon112.ejb.esrp.policy.JsonText;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.service.ServiceUrn;

/** An {@link Account} in the log's column {@code grounds}. Rows stay for years, so members may only be added. */
final class AccountJson {

    private AccountJson() {}

    static String write(Account account) {
        return CallJson.text(out -> write(account, out));
    }

    private static void write(Account account, JsonGenerator out) {
        Grounds grounds = account.grounds();
        CallJson.write(grounds, out.writeStartObject().writeKey("call"));
        out.write("policy", grounds.policyVersion())
                .write("queue", grounds.queue())
                .write("normal", account.normalNextHop())
                .write("busy", account.busy())
                .writeStartObject("refused");
        grounds.refused().forEach((queue, state) -> out.write(queue, state.name()));
        out.writeEnd().writeStartArray("diversions");
        account.diversions()
                .forEach(one -> out.writeStartArray()
                        .write(one.from())
                        .write(one.cause())
                        .write(one.text())
                        .writeEnd());
        out.writeEnd().writeStartArray("steps");
        grounds.steps()
                .forEach(step -> out.writeStartArray()
                        .write(step.stage().name())
                        .write(step.text())
                        .writeEnd());
        out.writeEnd();
        Optional.ofNullable(grounds.sighting())
                .ifPresent(seen -> out.write("source", seen.source().name()));
        Optional.ofNullable(grounds.sighting())
                .map(Grounds.Sighting::missed)
                .ifPresent(missed -> CallJson.write(
                        missed.location(),
                        out.write("missedSource", missed.source().name()).writeKey("missed")));
        Optional.ofNullable(grounds.found()).ifPresent(found -> write(found, out));
        out.writeEnd();
    }

    static Account read(String text) {
        JsonField json = JsonText.parse(text);
        CallJson.Call call = CallJson.read(json.required("call"), JsonField::text);
        Map<String, QueueState.State> refused = new HashMap<>();
        json.membersOf("refused").forEach((queue, state) -> refused.put(queue, QueueState.State.valueOf(state.text())));
        Grounds.Sighting missed = json.optional("missed")
                .map(place -> new Grounds.Sighting(
                        RoutingStep.valueOf(json.required("missedSource").text()), CallJson.location(place)))
                .orElse(null);
        Grounds grounds = new Grounds(
                call.facts(),
                json.required("policy").whole(0, Integer.MAX_VALUE),
                call.location() == null
                        ? null
                        : new Grounds.Sighting(
                                RoutingStep.valueOf(json.required("source").text()), call.location(), missed),
                json.optional("found").map(AccountJson::found).orElse(null),
                refused,
                call.states(),
                rows(json, "steps")
                        .map(row -> new Grounds.Step(
                                Grounds.Stage.valueOf(row.get(0).text()),
                                row.get(1).text()))
                        .toList(),
                List.of(),
                json.required("queue").text());
        return new Account(
                json.required("normal").text(),
                rows(json, "diversions")
                        .map(row -> new Decision.Diversion(
                                row.get(0).text(),
                                row.get(1).whole(100, 699),
                                row.get(2).text()))
                        .toList(),
                json.required("busy").flag(),
                grounds);
    }

    private static void write(Found found, JsonGenerator out) {
        out.writeStartObject("found")
                .write("service", found.service().value())
                .write("nextHop", found.nextHop())
                .write("step", found.step().name())
                .write("explanation", found.explanation());
        Optional.ofNullable(found.boundary()).ifPresent(boundary -> out.write("boundary", boundary));
        out.writeEnd();
    }

    private static Found found(JsonField json) {
        return new Found(
                new ServiceUrn(json.required("service").text()),
                json.required("nextHop").text(),
                RoutingStep.valueOf(json.required("step").text()),
                json.required("explanation").text(),
                json.optional("boundary").map(JsonField::text).orElse(null));
    }

    private static Stream<List<JsonField>> rows(JsonField json, String name) {
        return json.required(name).items().stream().map(JsonField::items);
    }
}
