package org.beacon112.cli.node;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Times as an operator types and reads them, in this machine's zone. */
public record Times(ZoneId zone) {
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ssXXX", Locale.ROOT);

    /** A time of day alone is its next occurrence after {@code earliest}. */
    public @Nullable Instant parse(@Nullable String given, Instant earliest) throws Failure {
        if (given == null) {
            return null;
        }
        String text = given.strip().replaceFirst(" ", "T").replaceFirst("(^|T)(\\d:)", "$10$2");
        try {
            if (text.matches("\\d\\d:[\\d:]+")) {
                LocalDate day = LocalDate.ofInstant(earliest, zone);
                Instant today =
                        ZonedDateTime.of(day, LocalTime.parse(text), zone).toInstant();
                return today.isAfter(earliest)
                        ? today
                        : ZonedDateTime.of(day.plusDays(1), LocalTime.parse(text), zone)
                                .toInstant();
            }
            if (!text.contains("T")) {
                return LocalDate.parse(text).atStartOfDay(zone).toInstant();
            }
            return text.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(text).toInstant()
                    : LocalDateTime.parse(text).atZone(zone).toInstant();
        } catch (DateTimeException e) {
            throw new Failure(
                    "'" + given + "' is no time. Write it like 22:00, 2027-07-01T22:00 or 2027-07-01T22:00+02:00.");
        }
    }

    public String show(String instant) {
        return SHOWN.format(Instant.parse(instant).atZone(zone));
    }
}
