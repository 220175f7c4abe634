package org.beacon112.cli.backup;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.beacon112.cli.upkeep.LocalNode;

/** The names within a backup. Later releases must go on reading them. */
final class Layout {
    static final int FORMAT = 1;
    static final String MANIFEST = "manifest.json";
    static final String DATABASE = "database.jsonl";
    static final String DATA = "data/";
    static final String SETTINGS = DATA + LocalNode.OWN_SETTINGS;
    static final String RECORDINGS = "recordings/";

    private static final Pattern RECORDING = Pattern.compile("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    /** What a node or a restore makes in the data directory, and no backup may put there. */
    private static final Pattern RESERVED = Pattern.compile(
            "beacon112-server|beacon112\\.lock|control|database|log|recordings|snapshot|(?:replaced|restoring)-.*");

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Layout() {}

    static boolean isRecording(String directory) {
        return RECORDING.matcher(directory).matches();
    }

    /** Whether a file of this name stays within its directory when it is restored. */
    static boolean isAllowed(String name) {
        List<String> steps = List.of(name.split("/", -1));
        if (steps.stream().anyMatch(step -> step.matches("(?s)\\.{0,2}|.*[\\\\\\p{Cc}].*"))) {
            return false;
        }
        return name.equals(DATABASE)
                || (name.startsWith(DATA) && !RESERVED.matcher(steps.get(1)).matches())
                || (name.startsWith(RECORDINGS) && steps.size() == 3 && isRecording(steps.get(1)));
    }

    /** For a file's name, in UTC. */
    static String stamp(Instant time) {
        return STAMP.format(time);
    }
}
