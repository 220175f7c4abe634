package org.beacon112.ejb.esrp;

import static org.beacon112.ejb.esrp.policy.JsonText.PROVIDER;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonWriter;
import jakarta.json.JsonWriterFactory;
import java.io.StringWriter;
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
    private static final JsonWriterFactory WRITERS = PROVIDER.createWriterFactory(Map.of());

    private AccountJson() {}

    static String write(Account account) {
        Grounds grounds = account.grounds();
        JsonObjectBuilder refused = PROVIDER.createObjectBuilder();
        grounds.refused().forEach((queue, state) -> refused.add(queue, state.name()));
        JsonArrayBuilder diversions = PROVIDER.createArrayBuilder();
        account.diversions()
                .forEach(one -> diversions.add(PROVIDER.createArrayBuilder()
                        .add(one.from())
                        .add(one.cause())
                        .add(one.text())));
        JsonArrayBuilder steps = PROVIDER.createArrayBuilder();
        grounds.steps()
                .forEach(step -> steps.add(
                        PROVIDER.createArrayBuilder().add(step.stage().name()).add(step.text())));
        JsonObjectBuilder json = PROVIDER.createObjectBuilder()
                .add("call", CallJson.write(grounds))
                .add("policy", grounds.policyVersion())
                .add("queue", grounds.queue())
                .add("normal", account.normalNextHop())
                .add("busy", account.busy())
                .add("refused", refused)
                .add("diversions", diversions)
                .add("steps", steps);
        Optional.ofNullable(grounds.sighting())
                .ifPresent(seen -> json.add("source", seen.source().name()));
        Optional.ofNullable(grounds.sighting())
                .map(Grounds.Sighting::missed)
                .ifPresent(missed -> json.add("missedSource", missed.source().name())
                        .add("missed", CallJson.location(missed.location())));
        Optional.ofNullable(grounds.found()).ifPresent(found -> json.add("found", write(found)));
        StringWriter text = new StringWriter();
        try (JsonWriter writer = WRITERS.createWriter(text)) {
            writer.write(json.build());
        }
        return text.toString();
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

    private static JsonObjectBuilder write(Found found) {
        JsonObjectBuilder json = PROVIDER.createObjectBuilder()
                .add("service", found.service().value())
                .add("nextHop", found.nextHop())
                .add("step", found.step().name())
                .add("explanation", found.explanation());
        return found.boundary() == null ? json : json.add("boundary", found.boundary());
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
