package org.beacon112.ejb.esrp.policy;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The conditions on time of one policy. They go by the clock on the wall, in a named zone. */
final class Times {
    private static final List<String> DAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
    private static final DateTimeFormatter SHOWN =
            DateTimeFormatter.ofPattern("EEE uuuu-MM-dd HH:mm VV", Locale.ENGLISH);
    private static final int DAYS_SAMPLED = 370;
    private static final int MAX_SAMPLES = 500_000;

    private final Optional<ZoneId> usualZone;
    private final Map<String, Holidays> calendars = new LinkedHashMap<>();

    // Where the conditions read so far can change their verdict.
    private final Map<ZoneId, Set<LocalTime>> edges = new LinkedHashMap<>();
    private final Set<ZonedDateTime> limits = new LinkedHashSet<>();

    Times(JsonField document) {
        usualZone = document.optional("zone").map(Times::zone);
        document.membersOf("holidays").forEach((name, days) -> calendars.put(name, Holidays.read(days)));
    }

    /** Hours that run past midnight belong to the day on which they begin. */
    Condition recurring(JsonField field) {
        ZoneId zone = zoneOf(field.only("zone", "days", "holidays", "from", "until"));
        Set<DayOfWeek> days = listed(field, "days")
                .map(day -> DayOfWeek.of(DAYS.indexOf(day.oneOf(DAYS)) + 1))
                .collect(Collectors.toSet());
        List<Holidays> holidays = listed(field, "holidays")
                .map(name -> requireNonNull(calendars.get(name.oneOf(calendars.keySet()))))
                .toList();
        LocalTime from = timeOfDay(field, "from");
        LocalTime until = timeOfDay(field, "until");
        boolean everyDay = days.isEmpty() && holidays.isEmpty();
        if (from.equals(until) && !from.equals(LocalTime.MIDNIGHT) && everyDay) {
            throw field.refused("begins and ends at the same time");
        }
        edgesOf(zone).addAll(List.of(from, until));
        return subject(zone).is(moment -> {
            LocalDateTime wall = LocalDateTime.ofInstant(moment, zone);
            boolean begunToday = !wall.toLocalTime().isBefore(from);
            boolean beforeEnd = wall.toLocalTime().isBefore(until);
            boolean inHours = from.isBefore(until) ? begunToday && beforeEnd : begunToday || beforeEnd;
            LocalDate day = wall.toLocalDate().minusDays(begunToday ? 0 : 1);
            return inHours
                    && (everyDay
                            || days.contains(day.getDayOfWeek())
                            || holidays.stream().anyMatch(one -> one.has(day)));
        });
    }

    Condition period(JsonField field, Mentions mentions) {
        ZoneId zone = zoneOf(field.only("zone", "from", "until"));
        Optional<ZonedDateTime> from = field.optional("from").map(limit -> moment(limit, zone));
        Optional<ZonedDateTime> until = field.optional("until").map(limit -> moment(limit, zone));
        if (from.isEmpty() && until.isEmpty()) {
            throw field.refused("needs from or until");
        }
        Instant start = from.map(ZonedDateTime::toInstant).orElse(Instant.MIN);
        Instant end = until.map(ZonedDateTime::toInstant).orElse(Instant.MAX);
        if (!start.isBefore(end)) {
            throw field.refused("ends before it begins");
        }
        edgesOf(zone);
        from.ifPresent(limits::add);
        until.ifPresent(limits::add);
        mentions.ends.add(end);
        return subject(zone).is(moment -> !moment.isBefore(start) && moment.isBefore(end));
    }

    private Subject<Instant> subject(ZoneId zone) {
        return Subject.of(
                "time",
                situation -> situation.facts().at(),
                moment -> "it is " + SHOWN.format(moment.atZone(zone)),
                this::samples);
    }

    /** Each edge on each day of a year, of the holidays, and of the weeks around a period's limits. */
    private Collection<Instant> samples() {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        Set<LocalDate> days = new LinkedHashSet<>(
                today.datesUntil(today.plusDays(DAYS_SAMPLED)).toList());
        calendars.values().stream()
                .flatMap(calendar -> calendar.samples(today.getYear() - 1))
                .forEach(day -> days.addAll(List.of(day, day.plusDays(1))));
        Set<Instant> moments = new LinkedHashSet<>();
        for (ZonedDateTime limit : limits) {
            days.addAll(limit.toLocalDate()
                    .minusDays(8)
                    .datesUntil(limit.toLocalDate().plusDays(9))
                    .toList());
        }
        if ((long) days.size() * edges.values().stream().mapToInt(Set::size).sum() > MAX_SAMPLES) {
            throw new Cases.TooIntricate();
        }
        edges.forEach((zone, times) -> days.forEach(day -> times.forEach(
                time -> moments.add(ZonedDateTime.of(day, time, zone).toInstant()))));
        limits.forEach(limit -> moments.add(limit.toInstant()));
        return moments;
    }

    private Set<LocalTime> edgesOf(ZoneId zone) {
        return edges.computeIfAbsent(zone, any -> new LinkedHashSet<>(List.of(LocalTime.MIDNIGHT)));
    }

    private ZoneId zoneOf(JsonField field) {
        return field.optional("zone")
                .map(Times::zone)
                .or(() -> usualZone)
                .orElseThrow(() ->
                        field.refused("needs a \"zone\" such as Europe/Zurich, here or at the top of the policy"));
    }

    private static ZoneId zone(JsonField field) {
        return field.parsed(ZoneId::of, "a time zone such as Europe/Zurich");
    }

    private static Stream<JsonField> listed(JsonField field, String name) {
        return field.optional(name).stream().flatMap(list -> list.oneOrMore().stream());
    }

    private static LocalTime timeOfDay(JsonField field, String name) {
        return field.optional(name)
                .map(time -> time.matching("(?:[01]\\d|2[0-3]):[0-5]\\d|24:00", "a time such as 06:30"))
                .filter(time -> !time.equals("24:00"))
                .map(LocalTime::parse)
                .orElse(LocalTime.MIDNIGHT);
    }

    private static ZonedDateTime moment(JsonField field, ZoneId zone) {
        String expected = "a date and time such as 2027-07-01T22:00";
        field.matching("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d", expected);
        return field.parsed(LocalDateTime::parse, expected).atZone(zone);
    }
}
