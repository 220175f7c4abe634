package org.beacon112.ejb.esrp.policy;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Policies for tests, in JSON with single quotes. */
public final class Written {
    public static final Set<String> QUEUES = Set.of("bern", "zurich", "geneva", "basel");
    public static final String DEFAULT = "{'id': 'default', 'priority': 0, 'then': {'route': 'normalNextHop'}}";

    /** A calendar, and three squares: west and east lie apart, and core within west. */
    static final String NAMES =
            "'zone': 'Europe/Zurich', 'holidays': {'ch': ['08-01', 'easter-2', '2027-09-19']}," + " 'areas': {'west': "
                    + square(6, 46, 1) + ", 'east': " + square(8, 47, 1) + ", 'core': " + square(6.4, 46.4, 0.2) + "}";

    private static final Pattern OWN = Pattern.compile("sip:(\\w+)@own\\.example");

    private Written() {}

    public static JsonField json(String text) {
        return JsonText.parse(text.replace('\'', '"'));
    }

    public static Policy policy(String members) {
        return Policy.read(json(document(members)), Written::local);
    }

    public static String rule(String id, int priority, String when, String then) {
        return "{'id': '%s', 'priority': %d, 'when': {%s}, 'then': {%s}}".formatted(id, priority, when, then);
    }

    /** The rules of one queue, and the default rule. */
    public static String set(String queue, String... rules) {
        return "'" + queue + "': [" + String.join(", ", rules) + ", " + DEFAULT + "]";
    }

    public static String termination(String... sets) {
        return "'termination': {" + String.join(", ", sets) + "}";
    }

    public static String local(String uri) {
        Matcher own = OWN.matcher(uri);
        return own.matches() && QUEUES.contains(own.group(1)) ? own.group(1) : uri;
    }

    static String document(String members) {
        return "{" + NAMES + (members.isEmpty() ? "" : ", ") + members + "}";
    }

    static List<Finding> check(Policy policy) {
        return new PolicyCheck(policy, QUEUES, OWN.asMatchPredicate()).run(Instant.parse("2026-01-01T00:00:00Z"));
    }

    private static String square(double west, double south, double side) {
        return "{'type': 'Polygon', 'coordinates': [[[%1$s,%2$s],[%3$s,%2$s],[%3$s,%4$s],[%1$s,%4$s],[%1$s,%2$s]]]}"
                .formatted(west, south, west + side, south + side);
    }
}
