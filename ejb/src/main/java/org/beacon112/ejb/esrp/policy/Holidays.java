package org.beacon112.ejb.esrp.policy;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A calendar of holidays.
 *
 * @param fromEaster days after Western Easter Sunday
 */
record Holidays(Set<LocalDate> dates, Set<MonthDay> yearly, Set<Integer> fromEaster) {
    private static final String EASTER = "easter";
    private static final String EXPECTED = "a day such as 2027-09-19, 12-25, easter or easter+39";

    /** After so many years, every day of the year has been on every day of the week. */
    private static final int CYCLE = 28;

    static Holidays read(JsonField list) {
        Set<LocalDate> dates = new HashSet<>();
        Set<MonthDay> yearly = new HashSet<>();
        Set<Integer> fromEaster = new HashSet<>();
        for (JsonField day : list.oneOrMore()) {
            String text = day.matching("(?:\\d{4}-)?\\d\\d-\\d\\d|easter(?:[+-]\\d\\d?)?", EXPECTED);
            if (text.startsWith(EASTER)) {
                fromEaster.add(text.equals(EASTER) ? 0 : Integer.parseInt(text.substring(EASTER.length())));
            } else if (text.length() == "12-25".length()) {
                yearly.add(day.parsed(monthDay -> MonthDay.parse("--" + monthDay), EXPECTED));
            } else {
                dates.add(day.parsed(LocalDate::parse, EXPECTED));
            }
        }
        return new Holidays(dates, yearly, fromEaster);
    }

    boolean has(LocalDate day) {
        return dates.contains(day)
                || yearly.contains(MonthDay.from(day))
                || fromEaster.stream().anyMatch(offset -> isEaster(day.minusDays(offset)));
    }

    /** Its days, on each day of the week that they can fall on. */
    Stream<LocalDate> samples(int fromYear) {
        return Stream.concat(
                dates.stream(),
                IntStream.range(fromYear, fromYear + CYCLE)
                        .boxed()
                        .flatMap(year -> Stream.concat(
                                yearly.stream().map(day -> day.atYear(year)),
                                fromEaster.stream().map(offset -> easter(year).plusDays(offset)))));
    }

    private static boolean isEaster(LocalDate day) {
        return day.equals(easter(day.getYear()));
    }

    /** The anonymous Gregorian computus. */
    private static LocalDate easter(int year) {
        int golden = year % 19;
        int century = year / 100;
        int rest = year % 100;
        int moon = (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
        int toSunday = (32 + 2 * (century % 4) + 2 * (rest / 4) - moon - rest % 4) % 7;
        int late = (golden + 11 * moon + 22 * toSunday) / 451;
        return LocalDate.of(year, 3, 22).plusDays(moon + toSunday - 7L * late);
    }
}
