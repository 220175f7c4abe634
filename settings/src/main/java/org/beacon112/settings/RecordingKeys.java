package org.beacon112.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The settings of recordings. */
public final class RecordingKeys {
    static final Declarations KEYS = new Declarations();

    /** The system property that names the node's data directory. */
    public static final String DATA_PROPERTY = "beacon112.data";

    public static final Key<Boolean> ENABLED = KEYS.key(
            "recording.enabled", Type.FLAG, "true", "Whether the sound, video and text of calls are recorded.");
    public static final Key<Optional<Path>> DIRECTORY = KEYS.key(
            "recording.directory",
            Type.FILE,
            "",
            "Where recordings are kept. Empty: `recordings` in the data directory.");
    public static final Key<Duration> RETENTION = KEYS.key(
            "recording.retention",
            Type.duration("1h", "3650d"),
            "90d",
            "The recording of a call that ended longer ago is erased.");
    public static final Key<Integer> RESERVE_MB = KEYS.key(
            "recording.reserve-mb",
            Type.number(0, 100_000_000),
            "500",
            "With less space free on their disk, sound and video are not recorded. Calls go on.");

    private RecordingKeys() {}
}
