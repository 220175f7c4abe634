package org.beacon112.protocol.sip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One Call-Info value (RFC 3261, 20.9).
 *
 * @param purpose empty if there is none
 */
public record CallInfo(String uri, String purpose) {
    public static final String HEADER = "Call-Info";

    private static final String USUAL_JOINT = ">;purpose=";

    public static List<CallInfo> of(Headers headers) {
        List<String> lines = headers.values(HEADER);
        List<CallInfo> infos = new ArrayList<>(lines.size());
        for (String line : lines) {
            CallInfo usual = usual(line);
            if (usual == null) {
                HeaderValue.list(List.of(line)).forEach(value -> infos.add(of(value)));
            } else {
                infos.add(usual);
            }
        }
        return Collections.unmodifiableList(infos);
    }

    /** A short cut for a line as {@link #toString} writes it, since each element reads every request's. */
    private static @Nullable CallInfo usual(String line) {
        int close = line.indexOf('>');
        int purpose = close + USUAL_JOINT.length();
        boolean usual = line.startsWith("<")
                && line.startsWith(USUAL_JOINT, close)
                && line.indexOf('<', 1) < 0
                && line.indexOf(',', purpose) < 0
                && line.indexOf(';', purpose) < 0
                && line.indexOf('"', purpose) < 0;
        return usual
                ? new CallInfo(
                        line.substring(1, close).strip(),
                        line.substring(purpose).strip())
                : null;
    }

    private static CallInfo of(HeaderValue value) {
        return new CallInfo(value.uri(), value.parameters().getOrDefault("purpose", ""));
    }

    /** The header's lines without the unwanted values. A line that has none stays as it is. */
    public static List<String> without(List<String> lines, Predicate<CallInfo> unwanted) {
        List<String> kept = new ArrayList<>();
        for (String line : lines) {
            CallInfo usual = usual(line);
            if (usual != null && !unwanted.test(usual)) {
                kept.add(line);
                continue;
            }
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
