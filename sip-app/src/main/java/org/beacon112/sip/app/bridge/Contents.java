package org.beacon112.sip.app.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.event.ConferenceInfo;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Received;

/** Reads and writes what the bridge's messages hold. */
final class Contents {
    static final String ALLOW =
            "INVITE, ACK, CANCEL, BYE, UPDATE, PRACK, INFO, MESSAGE, OPTIONS, REFER, SUBSCRIBE, NOTIFY";

    static final Content CAPABILITIES = Content.NONE
            .with("Allow", ALLOW)
            .with("Supported", "100rel, timer, replaces, norefersub")
            .with("Allow-Events", ConferenceInfo.EVENT + ", refer");

    private Contents() {}

    static SipBody body(Received message) {
        return SipBody.read(message::values, message.body());
    }

    /** One character for each byte, as {@link SessionDescription} reads it. */
    static Optional<String> sdp(Received message) {
        return body(message).parts().stream()
                .filter(part -> part.mediaType().equals(Sdp.MEDIA_TYPE))
                .map(part -> new String(part.decoded(), ISO_8859_1))
                .findFirst();
    }

    static boolean lists(Received message, String header, String token) {
        return HeaderValue.list(message.values(header)).stream()
                .anyMatch(value -> value.value().equalsIgnoreCase(token));
    }

    static Optional<HeaderValue> first(Received message, String header) {
        return message.values(header).stream().findFirst().map(HeaderValue::parse);
    }

    /** A lone part is the bare body: deployed clients need that. */
    static Content of(List<Part> parts) {
        if (parts.isEmpty()) {
            return Content.NONE;
        }
        Part body = parts.size() == 1 ? parts.get(0) : Multipart.mixed(parts);
        Content content = Content.NONE.withBody(body.header("Content-Type").orElse("text/plain"), body.content());
        for (String name : List.of(Wording.HEADER, "Content-Disposition")) {
            content = body.header(name).isPresent()
                    ? content.with(name, body.header(name).get())
                    : content;
        }
        return content;
    }

    static Content fields(List<Part.Field> fields) {
        return fields.stream()
                .map(field -> Content.NONE.with(field.name(), field.value()))
                .reduce(Content.NONE, Content::and);
    }

    /** Those header fields of a message, to be passed on. */
    static Content copied(Headers message, String... names) {
        return fields(Stream.of(names)
                .flatMap(name -> message.values(name).stream().map(value -> new Part.Field(name, value)))
                .toList());
    }

    static Content warning(String cause) {
        return Content.NONE.with("Warning", Responses.warning(cause));
    }
}
