package org.beacon112.it.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A SIP message as it is on the wire. It shares no code with the product. */
public record Sip(String startLine, List<String> lines, String latin1Body) {
    public static Sip parse(byte[] bytes) {
        String all = new String(bytes, ISO_8859_1);
        int end = all.indexOf("\r\n\r\n");
        List<String> head = new String(bytes, 0, end, UTF_8).lines().toList();
        return new Sip(head.get(0), head.subList(1, head.size()), all.substring(end + 4));
    }

    /** Reads one message from a stream; empty at its end. */
    public static Optional<Sip> read(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.length() < 4 || head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            int next = in.read();
            if (next < 0) {
                return Optional.empty();
            }
            if (!head.isEmpty() || next > ' ') {
                head.append((char) next);
            }
        }
        Sip bare = parse(head.toString().getBytes(ISO_8859_1));
        byte[] body = in.readNBytes(Integer.parseInt(bare.header("Content-Length")));
        return Optional.of(new Sip(bare.startLine, bare.lines, new String(body, ISO_8859_1)));
    }

    /** A request without Via, which {@link SipPeer} adds. */
    public static Sip request(String method, String target, String from) {
        return new Sip(
                method + " " + target + " SIP/2.0",
                List.of(
                        "Max-Forwards: 70",
                        "From: " + from + ";tag=" + token(),
                        "To: <" + target + ">",
                        "Call-ID: " + token(),
                        "CSeq: 1 " + method),
                "");
    }

    public static String token() {
        return UUID.randomUUID().toString().replace("-", "").substring(0, 20);
    }

    public Sip response(int status) {
        List<String> copied = lines.stream()
                .filter(line -> line.matches("(?i)(Via|From|To|Call-ID|CSeq|Record-Route):.*"))
                .map(line -> line.startsWith("To:") && !line.contains(";tag=") ? line + ";tag=peer" : line)
                .toList();
        return new Sip("SIP/2.0 " + status + " Status", copied, "");
    }

    public Sip add(String... more) {
        return new Sip(startLine, Stream.concat(lines.stream(), Stream.of(more)).toList(), latin1Body);
    }

    public Sip without(String name) {
        return new Sip(
                startLine, lines.stream().filter(line -> !isNamed(line, name)).toList(), latin1Body);
    }

    public Sip set(String name, String value) {
        return without(name).add(name + ": " + value);
    }

    public Sip to(String method, String target) {
        return new Sip(method + " " + target + " SIP/2.0", lines, latin1Body);
    }

    public Sip body(String type, String text) {
        return body(type, text.getBytes(UTF_8));
    }

    public Sip body(String type, byte[] bytes) {
        return new Sip(startLine, set("Content-Type", type).lines, new String(bytes, ISO_8859_1));
    }

    public boolean isResponse() {
        return startLine.startsWith("SIP/2.0");
    }

    public int status() {
        return Integer.parseInt(startLine.substring(8, 11));
    }

    public String method() {
        return startLine.substring(0, startLine.indexOf(' '));
    }

    public String target() {
        return startLine.substring(startLine.indexOf(' ') + 1, startLine.lastIndexOf(' '));
    }

    public List<String> headers(String name) {
        return lines.stream()
                .filter(line -> isNamed(line, name))
                .map(line -> line.substring(name.length() + 1).strip())
                .toList();
    }

    public String header(String name) {
        assertThat(headers(name)).as(name + " in " + this).isNotEmpty();
        return headers(name).get(0);
    }

    /** The values of a header whose elements hold no comma, whether they are on one line or on several. */
    public List<String> values(String name) {
        return headers(name).stream()
                .flatMap(line -> Stream.of(line.split(",")))
                .map(String::strip)
                .toList();
    }

    /** The URN of the only Call-Info with that purpose. */
    public String callInfo(String purpose) {
        List<String> found = values("Call-Info").stream()
                .filter(value -> value.endsWith("purpose=" + purpose))
                .toList();
        assertThat(found).as(purpose + " in " + this).hasSize(1);
        return found.get(0).substring(1, found.get(0).indexOf('>'));
    }

    public String text() {
        return new String(latin1Body.getBytes(ISO_8859_1), UTF_8);
    }

    public byte[] bytes() {
        String head = startLine + "\r\n" + String.join("\r\n", set("Content-Length", "" + latin1Body.length()).lines)
                + "\r\n\r\n";
        return (new String(head.getBytes(UTF_8), ISO_8859_1) + latin1Body).getBytes(ISO_8859_1);
    }

    private static boolean isNamed(String line, String name) {
        return line.regionMatches(true, 0, name + ":", 0, name.length() + 1);
    }
}
