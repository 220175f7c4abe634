package org.beacon112.ejb.calllog;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.beacon112.protocol.sip.Ascii;
import org.beacon112.protocol.sip.CallInfo;

/**
 * One arrow of a ladder: a message at this node's transport, without its body or any credentials.
 *
 * @param zone {@code border} or {@code inner}
 * @param peer the address and port of the other end
 * @param headers whole lines
 */
public record SipMessage(
        Instant at,
        boolean received,
        String zone,
        String transport,
        String peer,
        String startLine,
        List<String> headers) {
    private static final int MAX_LINE = 250;
    private static final int MAX_LINES = 24;

    /** They say who and which call. Geolocation is not among them: its URIs give the location to whoever holds them. */
    private static final List<String> KEPT = List.of(
            "From",
            "To",
            "Call-ID",
            "CSeq",
            "P-Asserted-Identity",
            "Contact",
            "Reply-To",
            "Refer-To",
            "Resource-Priority",
            "Reason",
            "Warning",
            "Retry-After",
            "User-Agent",
            "Server",
            "Content-Type",
            "Content-Length",
            "Route",
            "History-Info",
            "Via");

    private static final int MAX_OF_A_NAME = 3;
    private static final Pattern PASSWORD = Pattern.compile("(?i)(sips?:[^:@<>\\s]*+):[^@<>\\s]*+@");
    private static final Pattern URI_HEADERS = Pattern.compile("(?i)(sips?:[^?<>\\s]*+)\\?[^<>\\s]*+");

    /** @param infos its Call-Info, of which the URNs are kept; a URL there may be a secret */
    static SipMessage of(Instant at, Ladders.Sighting seen, Ladders.Head head, List<CallInfo> infos) {
        List<String> headers = new ArrayList<>();
        for (CallInfo info : infos) {
            if (Ascii.has(info.uri(), 0, "urn:") && headers.size() < MAX_LINES / 3) {
                headers.add(line(CallInfo.HEADER + ": " + info));
            }
        }
        for (String name : KEPT) {
            List<String> values = head.headers().values(name);
            for (int i = 0; i < Math.min(values.size(), MAX_OF_A_NAME) && headers.size() < MAX_LINES; i++) {
                headers.add(line(name + ": " + values.get(i)));
            }
        }
        return new SipMessage(
                at, seen.received(), seen.zone(), seen.transport(), seen.peer(), line(head.startLine()), headers);
    }

    /** The reverse of {@link #appendTo}. */
    static List<SipMessage> read(String text) {
        return Arrays.stream(text.split("\n\n", -1))
                .filter(block -> !block.isEmpty())
                .map(block -> {
                    List<String> lines = List.of(block.split("\n", -1));
                    String[] first = lines.get(0).split(" ", 6);
                    return new SipMessage(
                            Instant.parse(first[0]),
                            first[1].equals("in"),
                            first[2],
                            first[3],
                            first[4],
                            first[5],
                            lines.subList(1, lines.size()));
                })
                .toList();
    }

    /** Rows stay for years, so this form is fixed. */
    void appendTo(StringBuilder text) {
        text.append(at)
                .append(received ? " in " : " out ")
                .append(zone)
                .append(' ')
                .append(transport);
        text.append(' ').append(peer).append(' ').append(startLine);
        headers.forEach(header -> text.append('\n').append(header));
        text.append("\n\n");
    }

    private static String line(String whole) {
        // Secrets go before the line is cut, since they are known by what follows them.
        String text = whole.length() > 4 * MAX_LINE ? whole.substring(0, 4 * MAX_LINE) : whole;
        if (mayHoldPassword(text)) {
            text = PASSWORD.matcher(text).replaceAll("$1@");
        }
        if (text.indexOf('?') >= 0) {
            text = URI_HEADERS.matcher(text).replaceAll("$1");
        }
        if (text.length() > MAX_LINE) {
            text = text.substring(0, MAX_LINE - (Character.isHighSurrogate(text.charAt(MAX_LINE - 1)) ? 1 : 0)) + "…";
        }
        return text.replace('\n', ' ').replace('\r', ' ');
    }

    private static boolean mayHoldPassword(String text) {
        if (text.indexOf('@') < 0) {
            return false;
        }
        int colon = text.lastIndexOf(':', text.lastIndexOf('@'));
        boolean onlyScheme =
                text.indexOf('@') == text.lastIndexOf('@') && colon >= 4 && text.regionMatches(colon - 4, "<sip", 0, 4);
        return colon >= 0 && !onlyScheme;
    }
}
