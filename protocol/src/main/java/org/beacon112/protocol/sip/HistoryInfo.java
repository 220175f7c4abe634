package org.beacon112.protocol.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The History-Info entries (RFC 7044) that tell of a retargeted request, and their Reason (RFC 3326). */
public final class HistoryInfo {
    public static final String HEADER = "History-Info";

    private static final Pattern INDEX = Pattern.compile("\\d{1,4}(?:\\.\\d{1,4}){0,30}");
    private static final int MAX_TEXT = 200;

    /** A target that did not get the request, or did not take it. */
    public record Passed(String uri, int cause, String text) {
        /** The value of a Reason header. */
        public String reason() {
            String plain = text.replaceAll("[\"\\\\\\p{Cc}]", " ").strip();
            return "SIP;cause=" + cause + ";text=\"" + plain.substring(0, Math.min(plain.length(), MAX_TEXT)) + "\"";
        }
    }

    private HistoryInfo() {}

    /** The targets that a request has left behind, as far as its entries give a Reason. */
    public static List<Passed> passed(Headers headers) {
        List<Passed> passed = new ArrayList<>();
        for (HeaderValue entry : HeaderValue.list(headers.values(HEADER))) {
            String[] parts = entry.uri().split("(?i)[?&]Reason=", 2);
            if (parts.length == 2) {
                HeaderValue reason = HeaderValue.parse(SipAddress.percentDecode(parts[1].split("&", 2)[0]));
                int cause = reason.parameter("cause")
                        .filter(code -> code.matches("\\d{1,3}"))
                        .map(Integer::parseInt)
                        .orElse(0);
                passed.add(new Passed(parts[0], cause, reason.parameter("text").orElse("")));
            }
        }
        return passed;
    }

    /**
     * The entries to add after those that the request came with.
     *
     * @param target the Request-URI that it came with
     */
    public static List<String> after(List<String> received, String target, List<Passed> passed, String destination) {
        List<String> entries = new ArrayList<>();
        String parent = HeaderValue.list(received).stream()
                .flatMap(entry -> entry.parameter("index").filter(INDEX.asMatchPredicate()).stream())
                .reduce((earlier, later) -> later)
                .orElse(null);
        if (parent == null) {
            parent = "1";
            entries.add("<" + target + ">;index=1");
        }
        String from = parent;
        int child = 0;
        for (Passed one : passed) {
            String reason = URLEncoder.encode(one.reason(), UTF_8).replace("+", "%20");
            String index = parent + "." + ++child;
            entries.add("<" + one.uri() + (one.uri().contains("?") ? "&" : "?") + "Reason=" + reason + ">;index="
                    + index + ";mp=" + from);
            from = index;
        }
        entries.add("<" + destination + ">;index=" + parent + "." + (child + 1) + ";mp=" + from);
        return entries;
    }
}
