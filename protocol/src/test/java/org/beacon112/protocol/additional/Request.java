package org.beacon112.protocol.additional;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;

/** A SIP request's headers and body, for the tests of what is found in one. */
public record Request(Headers headers, SipBody body) {
    public static Request of(String callInfo, Part... parts) {
        Part whole = Multipart.mixed(List.of(parts));
        Map<String, List<String>> lines = Map.of(
                "Call-Info",
                List.of(callInfo),
                "Content-Type",
                List.of(whole.header("Content-Type").orElseThrow()));
        Headers headers = name -> lines.getOrDefault(name, List.of());
        return new Request(headers, SipBody.read(headers, whole.content()));
    }

    /** From a message as printed or captured. */
    public static Request parse(String message) {
        String[] halves = message.split("\\r?\\n\\r?\\n", 2);
        Headers headers = name -> halves[0]
                .lines()
                .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
                .map(line -> line.substring(name.length() + 1).strip())
                .toList();
        return new Request(headers, SipBody.read(headers, halves[1].getBytes(UTF_8)));
    }

    /** The document with some of its bytes changed, and perhaps cut short. */
    public static byte[] damage(byte[] document, long seed) {
        Random random = new Random(seed);
        byte[] damaged =
                Arrays.copyOf(document, random.nextBoolean() ? document.length : 1 + random.nextInt(document.length));
        for (int i = random.nextInt(4); i > 0; i--) {
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
        }
        return damaged;
    }
}
