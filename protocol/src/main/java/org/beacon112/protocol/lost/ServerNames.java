package org.beacon112.protocol.lost;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of LoST servers: application unique strings (RFC 5222, 4), in which letter case means nothing. */
public final class ServerNames {
    private static final Pattern NAME = Pattern.compile("(?:[a-zA-Z0-9-]++\\.)++[a-zA-Z0-9]++");
    private static final int MAX_LENGTH = 253;

    private ServerNames() {}

    public static boolean isValid(String name) {
        return name.length() <= MAX_LENGTH && NAME.matcher(name).matches();
    }

    /** A domain that the schema would refuse as a name, such as localhost, gets {@code .invalid}. */
    public static String of(String domain) {
        return isValid(domain) ? domain : domain + ".invalid";
    }

    /** A path with one more server. */
    public static List<String> append(List<String> path, String name) {
        return path.isEmpty()
                ? List.of(name)
                : Stream.concat(path.stream(), Stream.of(name)).toList();
    }

    public static boolean contains(List<String> path, String name) {
        return !path.isEmpty() && path.stream().anyMatch(name::equalsIgnoreCase);
    }
}
