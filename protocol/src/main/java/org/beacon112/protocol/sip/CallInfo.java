package org.beacon112.protocol.sip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * One Call-Info value (RFC 3261, 20.9).
 *
 * @param purpose empty if there is none
 */
public record CallInfo(String uri, String purpose) {
    public static final String HEADER = "Call-Info";

    public static List<CallInfo> of(Headers headers) {
        List<CallInfo> infos = new ArrayList<>();
        for (HeaderValue value : HeaderValue.list(headers.values(HEADER))) {
            infos.add(of(value));
        }
        return Collections.unmodifiableList(infos);
    }

    private static CallInfo of(HeaderValue value) {
        return new CallInfo(value.uri(), value.parameters().getOrDefault("purpose", ""));
    }

    /** The header's lines without the unwanted values. A line that has none stays as it is. */
    public static List<String> without(List<String> lines, Predicate<CallInfo> unwanted) {
        List<String> kept = new ArrayList<>();
        for (String line : lines) {
            List<String> values = HeaderValue.split(line, ',');
            if (!values.removeIf(value -> !value.isEmpty() && unwanted.test(of(HeaderValue.parse(value))))) {
                kept.add(line);
            } else if (!values.isEmpty()) {
                kept.add(String.join(", ", values));
            }
        }
        return kept;
    }

    /** The header's value. Deployed clients want the purpose first and unquoted. */
    @Override
    public String toString() {
        return "<" + uri + ">" + (purpose.isEmpty() ? "" : ";purpose=" + purpose);
    }
}
