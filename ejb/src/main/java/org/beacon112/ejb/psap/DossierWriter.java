package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.event.StateNames;
import org.beacon112.protocol.lmpe.JsonFields;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Caller;
import org.jspecify.annotations.Nullable;

/** Writes an execution's {@code Data}, as {@code transfer-data.schema.json} defines it. */
final class DossierWriter {
    private DossierWriter() {}

    /** @param route through which the transferee reaches the caller */
    static JsonObject write(Dossier dossier, String route) {
        Conversation.Origin origin = dossier.origin();
        Caller caller = dossier.contact().caller();
        return object(
                "caller",
                        object(
                                "uri", caller.uri(),
                                "route", route,
                                "name", caller.name(),
                                "identity", caller.identity(),
                                "verstat",
                                        origin.access().verstat() == null
                                                ? null
                                                : origin.access().verstat().verstat(),
                                "dialled", origin.access().dialled()),
                "channel", origin.access().channel(),
                "spelling", origin.spelling(),
                "service", origin.service(),
                "priority", origin.access().priority(),
                "incidentId", origin.incidentId(),
                "sourceId", origin.sourceId(),
                "messages", array(dossier.messages(), DossierWriter::message),
                "locations",
                        array(
                                dossier.trail(),
                                fix -> object(
                                        "at", fix.at(),
                                        "origin", fix.origin(),
                                        "pidfLo", new String(PidfLo.write(caller.uri(), fix.location()), UTF_8))),
                "documents",
                        array(
                                dossier.data(),
                                datum -> object(
                                        "kind", datum.kind(), "key", datum.fingerprint(), "content", datum.content())));
    }

    private static JsonObject message(Message message) {
        Message.In in = message instanceof Message.In received ? received : null;
        Message.Out out = message instanceof Message.Out sent ? sent : null;
        List<Part> parts = message.body() == null ? List.of() : Multipart.leaves(message.body());
        return object(
                "direction", in == null ? "out" : "in",
                "kind", message.kind(),
                "text", message.text(),
                "texts",
                        array(
                                message.details().wordings(),
                                one -> object("language", one.language(), "text", one.text())),
                "at", message.at(),
                "date", in == null ? null : in.date(),
                "messageId", out == null ? requireNonNull(in).messageId() : Integer.toString(out.messageId()),
                "key", message.fingerprint(),
                "author", message.author(),
                "delivery", out == null ? null : out.delivery(),
                "receipt", out == null ? null : out.receipt(),
                "translationOf", message.details().translationOf(),
                "files",
                        array(
                                message.details().files(),
                                file -> object(
                                        "type",
                                        file.type(),
                                        "name",
                                        file.name(),
                                        "content",
                                        parts.get(file.index()).decoded())));
    }

    private static <T> JsonArray array(List<T> values, Function<T, JsonObject> element) {
        JsonArrayBuilder array = JsonFields.JSON.createArrayBuilder();
        values.stream().map(element).forEach(array::add);
        return array.build();
    }

    /** Of names and values in turn. Absent values are left out. */
    private static JsonObject object(@Nullable Object... members) {
        JsonObjectBuilder object = JsonFields.JSON.createObjectBuilder();
        for (int i = 0; i < members.length; i += 2) {
            String name = String.valueOf(members[i]);
            Object value = members[i + 1];
            if (value instanceof JsonValue json) {
                object.add(name, json);
            } else if (value instanceof Integer number) {
                object.add(name, number);
            } else if (value instanceof byte[] bytes) {
                object.add(name, Base64.getEncoder().encodeToString(bytes));
            } else if (value instanceof Enum<?> constant) {
                object.add(name, StateNames.plain(constant));
            } else if (value != null) {
                object.add(name, value.toString());
            }
        }
        return object.build();
    }
}
