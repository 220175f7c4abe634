package org.beacon112.settings;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A limit such as {@code 2/s burst 50}.
 *
 * @param interval between two requests, in the long run; zero for no limit
 * @param burst how many may come at once after a quiet time
 */
public record Rate(Duration interval, int burst) {
    public static final Rate NONE = new Rate(Duration.ZERO, 1);

    static final Type<Rate> TYPE = new Type<>("none, or a rate such as 2/s, 30/m or 2/s burst 50", Rate::parse);

    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,5}) ?/ ?([sm])(?:,? +burst +([1-9]\\d{0,6}))?");

    /** Without a burst, that of one second or minute. */
    public static Rate parse(String text) {
        if (text.equals("none")) {
            return NONE;
        }
        Matcher parts = Type.groups(FORM, text);
        int count = Integer.parseInt(parts.group(1));
        return new Rate(
                Type.duration("1" + parts.group(2)).dividedBy(count),
                parts.group(3) == null ? count : Integer.parseInt(parts.group(3)));
    }
}
