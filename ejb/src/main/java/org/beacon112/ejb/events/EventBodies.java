package org.beacon112.ejb.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.StringReader;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.event.ElementState;
import org.beacon112.protocol.event.EventBody;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.event.SecurityPosture;
import org.beacon112.protocol.event.Service;
import org.beacon112.protocol.event.ServiceState;
import org.beacon112.protocol.event.StateNames;
import org.beacon112.protocol.sip.SipDate;

/** The JSON of TS 103 479, annex A.1 to A.5. Reading takes every spelling of a state, and needs only what is acted on. */
final class EventBodies {
    static final JsonProvider JSON = JsonProvider.provider();

    private static final int MAX_BYTES = 512 * 1024;
    private static final int MAX_TEXT = 500;
    private static final Pattern BYTE_ORDER_MARK = Pattern.compile("^\uFEFF");

    private EventBodies() {}

    static byte[] write(EventBody body) {
        JsonObjectBuilder root = object();
        if (body instanceof QueueState queue) {
            root.add(
                    "queueState",
                    object().add("queueUri", queue.queueUri())
                            .add("queueLength", queue.queueLength())
                            .add("queueMaxLength", queue.queueMaxLength())
                            .add("state", StateNames.annexA(queue.state())));
        } else if (body instanceof AbandonedCall call) {
            root.add(
                    "abandonedCall",
                    object().add("invite", call.invite())
                            .add(
                                    "inviteTimestamp",
                                    call.inviteTimestamp()
                                            .truncatedTo(ChronoUnit.MILLIS)
                                            .toString())
                            .add(
                                    "cancelTimestamp",
                                    call.cancelTimestamp()
                                            .truncatedTo(ChronoUnit.MILLIS)
                                            .toString()));
        } else if (body instanceof SecurityPosture security) {
            root.add("service", json(security.service()))
                    .add("securityPosture", object().add("posture", StateNames.annexA(security.posture())));
        } else if (body instanceof ElementState element) {
            root.add("elementState", json(element.state(), element.reason()).add("elementId", element.elementId()));
        } else if (body instanceof ServiceState service) {
            root.add("service", json(service.service())).add("serviceState", json(service.state(), service.reason()));
        }
        return root.build().toString().getBytes(UTF_8);
    }

    static EventBody read(EventPackage kind, byte[] content) throws EventException {
        JsonObject root = parse(content);
        return switch (kind) {
            case QUEUE_STATE -> {
                JsonObject queue = member(root, "queueState");
                yield new QueueState(
                        text(queue, "queueUri"),
                        count(queue, "queueLength"),
                        count(queue, "queueMaxLength"),
                        state(queue, "state", QueueState.State.class));
            }
            case ABANDONED_CALL -> {
                JsonObject call = member(root, "abandonedCall");
                if (!(call.get("invite") instanceof JsonString invite)) {
                    throw new EventException(400, "invite must be a string");
                }
                yield new AbandonedCall(
                        invite.getString(), time(call, "inviteTimestamp"), time(call, "cancelTimestamp"));
            }
            case SECURITY_POSTURE ->
                new SecurityPosture(
                        service(root),
                        state(member(root, "securityPosture"), "posture", SecurityPosture.Posture.class));
            case ELEMENT_STATE -> {
                JsonObject element = member(root, "elementState");
                yield new ElementState(
                        text(element, "elementId"),
                        state(element, "state", ElementState.State.class),
                        text(element, "reason"));
            }
            case SERVICE_STATE -> {
                JsonObject service = member(root, "serviceState");
                yield new ServiceState(
                        service(root), state(service, "state", ServiceState.State.class), text(service, "reason"));
            }
            case PRESENCE -> throw new IllegalArgumentException("Presence is not JSON.");
        };
    }

    static JsonObject parse(byte[] content) throws EventException {
        if (content.length > MAX_BYTES) {
            throw new EventException(413, "The body has more than " + MAX_BYTES + " bytes");
        }
        String text = BYTE_ORDER_MARK.matcher(new String(content, UTF_8)).replaceFirst("");
        try (JsonReader reader = JSON.createReader(new StringReader(text))) {
            return reader.readObject();
        } catch (RuntimeException e) { // Parsson's limits on depth and digits throw no JsonException
            throw new EventException(400, "The body is not a JSON object");
        }
    }

    static int count(JsonObject object, String name) throws EventException {
        JsonValue value = object.get(name);
        String digits = value instanceof JsonNumber ? value.toString() : text(object, name);
        if (!digits.matches("\\d{1,9}(\\.0+)?")) {
            throw new EventException(400, name + " must be a whole number from 0");
        }
        return (int) Double.parseDouble(digits);
    }

    private static JsonObjectBuilder object() {
        return JSON.createObjectBuilder();
    }

    private static JsonObjectBuilder json(Service service) {
        return object().add("name", service.name()).add("domain", service.domain());
    }

    private static JsonObjectBuilder json(Enum<?> state, String reason) {
        return object().add("state", StateNames.annexA(state)).add("reason", reason);
    }

    private static Service service(JsonObject root) {
        JsonObject service = member(root, "service");
        return new Service(text(service, "name"), text(service, "domain"));
    }

    /** The tables of clause 6.3 show some members without the object around them. */
    private static JsonObject member(JsonObject root, String name) {
        return root.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name) && entry.getValue() instanceof JsonObject)
                .map(entry -> entry.getValue().asJsonObject())
                .findFirst()
                .orElse(root);
    }

    private static String text(JsonObject object, String name) {
        String text = object.getString(name, "");
        return text.substring(0, Math.min(text.length(), MAX_TEXT));
    }

    private static <E extends Enum<E>> E state(JsonObject object, String name, Class<E> type) throws EventException {
        return StateNames.parse(type, text(object, name))
                .orElseThrow(() -> new EventException(400, name + " is missing or not in the registry"));
    }

    /** Annex A gives no format, and a call must not be lost for that: a time that cannot be read is now. */
    private static Instant time(JsonObject object, String name) {
        return SipDate.parse(text(object, name)).orElseGet(Instant::now);
    }
}
