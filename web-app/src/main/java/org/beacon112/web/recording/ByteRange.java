package org.beacon112.web.recording;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The part of a file that a request asks for (RFC 9110, 14.1.2). */
record ByteRange(long first, long length) {
    private static final Pattern FORM = Pattern.compile("(?i)bytes= *(?:(\\d+)-(\\d*)|-(\\d+)) *");

    /** Absent for the whole file: without a header, with a malformed one, or with several ranges. Empty past the end. */
    static Optional<ByteRange> of(@Nullable String header, long size) {
        Matcher range = FORM.matcher(requireNonNullElse(header, ""));
        if (!range.matches()) {
            return Optional.empty();
        }
        if (range.group(3) != null) {
            long length = Math.min(number(range.group(3)), size);
            return Optional.of(new ByteRange(size - length, length));
        }
        long first = number(range.group(1));
        long last = range.group(2).isEmpty() ? Long.MAX_VALUE : number(range.group(2));
        return last < first
                ? Optional.empty()
                : Optional.of(new ByteRange(first, Math.max(0, Math.min(last, size - 1) - first + 1)));
    }

    private static long number(String digits) {
        return digits.length() > 18 ? Long.MAX_VALUE : Long.parseLong(digits);
    }
}
