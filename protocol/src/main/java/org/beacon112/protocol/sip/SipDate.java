package org.beacon112.protocol.sip;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;

/** The Date header (RFC 3261, 20.17). */
public final class SipDate {
    private static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    private SipDate() {}

    public static String format(Instant time) {
        return FORMAT.format(time);
    }

    /** Also reads the ISO 8601 form that some clients send. Empty for what is no date of years 1970 to 9999. */
    public static Optional<Instant> parse(String value) {
        String text = value.strip();
        DateTimeFormatter format =
                text.contains(" ") ? DateTimeFormatter.RFC_1123_DATE_TIME : DateTimeFormatter.ISO_OFFSET_DATE_TIME;
        try {
            return Optional.of(OffsetDateTime.parse(text, format))
                    .filter(time -> time.getYear() >= 1970 && time.getYear() <= 9999)
                    .map(OffsetDateTime::toInstant);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
