package org.beacon112.cli.chat.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.mime.Part.Field;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.jspecify.annotations.Nullable;

/** A SIP request or response (RFC 3261, 7). */
final class SipMessage implements Headers {
    static final String VERSION = "SIP/2.0";

    private final String startLine;
    private final List<Field> fields;
    private final byte[] body;

    /** The fields go without Content-Length, which follows from the body. */
    SipMessage(String startLine, List<Field> fields, byte[] body) {
        this.startLine = startLine;
        this.fields = List.copyOf(fields);
        this.body = body.clone();
    }

    /** Unique, and fit for a tag, a branch or a Call-ID. */
    static String token() {
        return UUID.randomUUID().toString().replace("-", "");
    }

    boolean isResponse() {
        return startLine.startsWith(VERSION);
    }

    String method() {
        return word(0);
    }

    String requestUri() {
        return word(1);
    }

    int status() {
        return Integer.parseInt(word(1));
    }

    /** Such as {@code 486 Busy Here}. */
    String statusAndReason() {
        return startLine.substring(VERSION.length()).strip();
    }

    /** What matches a response to its request (17.1.3). */
    String branch() {
        return HeaderValue.list(values("Via")).stream()
                .findFirst()
                .flatMap(via -> via.parameter("branch"))
                .orElse("");
    }

    byte[] body() {
        return body.clone();
    }

    @Override
    public List<String> values(String name) {
        return fields.stream()
                .filter(field -> field.name().equalsIgnoreCase(name))
                .map(Field::value)
                .toList();
    }

    /** The answer to this request (8.2.6). */
    SipMessage response(String statusAndReason, Field... more) {
        List<Field> answer = new ArrayList<>();
        for (String name : List.of("Via", "From", "To", "Call-ID", "CSeq")) {
            for (String value : values(name)) {
                boolean needsTag = name.equals("To")
                        && HeaderValue.parse(value).parameter("tag").isEmpty();
                answer.add(new Field(name, needsTag ? value + ";tag=" + token() : value));
            }
        }
        answer.addAll(List.of(more));
        return new SipMessage(VERSION + " " + statusAndReason, answer, new byte[0]);
    }

    /** The same with more fields, and this body if there is one. */
    SipMessage with(List<Field> more, @Nullable Part content) {
        List<Field> all = new ArrayList<>(fields);
        all.addAll(more);
        if (content == null) {
            return new SipMessage(startLine, all, body);
        }
        all.addAll(content.fields());
        return new SipMessage(startLine, all, content.content());
    }

    /** The number of CSeq, as it is written. */
    String sequence() {
        return first("CSeq").orElse("").split("\\s+", 2)[0];
    }

    /** The tag of From or To; empty if there is none. */
    String tag(String header) {
        return first(header)
                .flatMap(value -> HeaderValue.parse(value).parameter("tag"))
                .orElse("");
    }

    byte[] toBytes() {
        StringBuilder head = new StringBuilder(startLine).append("\r\n");
        fields.forEach(field -> head.append(field.name() + ": " + field.value() + "\r\n"));
        head.append("Content-Length: " + body.length + "\r\n\r\n");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(head.toString().getBytes(UTF_8));
        bytes.writeBytes(body);
        return bytes.toByteArray();
    }

    private String word(int index) {
        return startLine.split(" ", 3)[index];
    }
}
