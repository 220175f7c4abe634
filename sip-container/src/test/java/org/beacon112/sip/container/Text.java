package org.beacon112.sip.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A SIP message as a peer sees it. It shares no code with the container. */
final class Text {
    private static final AtomicLong IDS = new AtomicLong();

    final List<String> lines;
    byte[] body = {};

    private Text(List<String> lines) {
        this.lines = new ArrayList<>(lines);
    }

    static Text parse(byte[] bytes) {
        int end = new String(bytes, ISO_8859_1).indexOf("\r\n\r\n");
        Text text = new Text(new String(bytes, 0, end, UTF_8).lines().toList());
        text.body = Arrays.copyOfRange(bytes, end + 4, bytes.length);
        return text;
    }

    /** From a client behind NAT: nothing in it says where the client really is. */
    static Text request(String method, String uri) {
        long id = IDS.incrementAndGet();
        Text text = new Text(List.of(
                method + " " + uri + " SIP/2.0",
                "Via: SIP/2.0/TCP caller.invalid;branch=z9hG4bK" + id,
                "Max-Forwards: 70",
                "From: <sip:caller@app.example>;tag=from" + id,
                "To: <" + uri + ">",
                "Call-ID: call" + id,
                "CSeq: 1 " + method));
        return method.equals("INVITE") ? text.add("Contact: <sip:caller@caller.invalid>") : text;
    }

    static Text message() {
        return request("MESSAGE", "urn:service:sos");
    }

    static Text invite() {
        return request("INVITE", "urn:service:sos");
    }

    Text add(String... more) {
        lines.addAll(List.of(more));
        return this;
    }

    Text without(String name) {
        lines.removeIf(line -> line.startsWith(name + ":"));
        return this;
    }

    Text with(String name, String value) {
        return without(name).add(name + ": " + value);
    }

    Text body(byte[] bytes) {
        body = bytes;
        return this;
    }

    String startLine() {
        return lines.get(0);
    }

    int status() {
        return Integer.parseInt(startLine().substring(8, 11));
    }

    List<String> all(String name) {
        return lines.stream()
                .filter(line -> line.startsWith(name + ": "))
                .map(line -> line.substring(name.length() + 2))
                .toList();
    }

    String header(String name) {
        return all(name).get(0);
    }

    Text response(int status) {
        Text response = new Text(List.of("SIP/2.0 " + status + " Answer"));
        for (String name : List.of("Via", "Record-Route", "From", "Call-ID", "CSeq")) {
            all(name).forEach(value -> response.add(name + ": " + value));
        }
        return response.add(
                "To: " + header("To") + (header("To").contains("tag=") ? "" : ";tag=to" + header("Call-ID")));
    }

    /** The CANCEL of this INVITE, or the ACK of its failure. */
    Text sibling(String method) {
        Text sibling = new Text(lines).with("CSeq", header("CSeq").replace("INVITE", method));
        sibling.lines.set(0, startLine().replace("INVITE", method));
        return sibling;
    }

    /** The caller's next request in the dialog that this response made. */
    Text fromCaller(String method, int sequence) {
        List<String> routes = new ArrayList<>(all("Record-Route"));
        Collections.reverse(routes);
        return inDialog(method, sequence, header("From"), header("To"), routes);
    }

    /** The callee's request in the dialog that this INVITE and its own answer made. */
    Text fromCallee(String method, int sequence) {
        return inDialog(method, sequence, response(200).header("To"), header("From"), all("Record-Route"));
    }

    private Text inDialog(String method, int sequence, String from, String to, List<String> routes) {
        Text next = request(method, header("Contact").replaceAll(".*<|>.*", ""))
                .without("Contact")
                .with("From", from)
                .with("To", to)
                .with("Call-ID", header("Call-ID"))
                .with("CSeq", sequence + " " + method);
        routes.forEach(route -> next.add("Route: " + route));
        return next;
    }

    byte[] bytes() {
        String length = all("Content-Length").isEmpty() ? "\r\nContent-Length: " + body.length : "";
        byte[] head = (String.join("\r\n", lines) + length + "\r\n\r\n").getBytes(UTF_8);
        byte[] bytes = Arrays.copyOf(head, head.length + body.length);
        System.arraycopy(body, 0, bytes, head.length, body.length);
        return bytes;
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
