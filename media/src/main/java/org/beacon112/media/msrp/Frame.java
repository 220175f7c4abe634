package org.beacon112.media.msrp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A request or a response (RFC 4975, 9).
 *
 * @param start the method, or the status code and its comment
 * @param headers in their order
 * @param flag {@code $} for a message's last chunk, {@code +} for an earlier one, {@code #} for an aborted one
 * @param fault what the decoder found wrong; {@code OK} if nothing
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Frame(String transaction, String start, Map<String, String> headers, byte[] body, char flag, Status fault) {
    static final String TO_PATH = "To-Path";
    static final String FROM_PATH = "From-Path";
    static final String MESSAGE_ID = "Message-ID";
    static final String BYTE_RANGE = "Byte-Range";
    static final String CONTENT_TYPE = "Content-Type";
    static final String END_LINE = "-------";

    private static final SecureRandom RANDOM = new SecureRandom();

    /** 128 random bits, which no body holds by chance and no stranger guesses. */
    static String newId() {
        byte[] id = new byte[16];
        RANDOM.nextBytes(id);
        return HexFormat.of().formatHex(id);
    }

    static Frame request(String method, String toPath, String fromPath) {
        return of(newId(), method).with(TO_PATH, toPath).with(FROM_PATH, fromPath);
    }

    private static Frame of(String transaction, String start) {
        return new Frame(transaction, start, Map.of(), new byte[0], '$', Status.OK);
    }

    Frame with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(name, value);
        return new Frame(transaction, start, more, body, flag, fault);
    }

    Frame withBody(String type, byte[] content, char newFlag) {
        return new Frame(transaction, start, with(CONTENT_TYPE, type).headers(), content, newFlag, fault);
    }

    /** Empty if the header is absent. */
    String header(String name) {
        return headers.entrySet().stream()
                .filter(header -> header.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    boolean isResponse() {
        return Character.isDigit(start.charAt(0));
    }

    /** The response, unless the request wants none with this status (7.1.4) or does not say where it came from. */
    Optional<Frame> response(Status status) {
        String wish = header("Failure-Report");
        if (isResponse()
                || start.equals("REPORT")
                || wish.equalsIgnoreCase("no")
                || (wish.equalsIgnoreCase("partial") && status == Status.OK)
                || header(FROM_PATH).isEmpty()
                || header(TO_PATH).isEmpty()) {
            return Optional.empty();
        }
        // 7.2: a SEND is answered to the previous hop alone.
        String to = start.equals("SEND") ? firstHop(FROM_PATH) : header(FROM_PATH);
        return Optional.of(of(transaction, status.text()).with(TO_PATH, to).with(FROM_PATH, firstHop(TO_PATH)));
    }

    private String firstHop(String path) {
        return header(path).split(" ", 2)[0];
    }

    byte[] bytes() {
        StringBuilder head = new StringBuilder("MSRP " + transaction + " " + start + "\r\n");
        headers.forEach(
                (name, value) -> head.append(name).append(": ").append(value).append("\r\n"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(head.toString().getBytes(UTF_8));
        if (headers.containsKey(CONTENT_TYPE)) {
            out.writeBytes("\r\n".getBytes(UTF_8));
            out.writeBytes(body);
            out.writeBytes("\r\n".getBytes(UTF_8));
        }
        out.writeBytes((END_LINE + transaction + flag + "\r\n").getBytes(UTF_8));
        return out.toByteArray();
    }
}
