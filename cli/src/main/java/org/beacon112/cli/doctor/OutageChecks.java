package org.beacon112.cli.doctor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.persistence.outage.SetAside;
import org.beacon112.persistence.outage.SnapshotFiles;
import org.beacon112.persistence.outage.Spool;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** The spool and the snapshot, which stand in for a database that is away. */
record OutageChecks(Path data, Settings settings, boolean running) {
    List<Finding> findings() throws IOException {
        List<Finding> findings = new ArrayList<>();
        Path spool = data.resolve(Spool.DIRECTORY);
        if (Files.exists(spool) && !(Files.isDirectory(spool) && Files.isWritable(spool))) {
            findings.add(Finding.fault(
                    "The spool, " + spool + ", cannot be written by this user.",
                    "Make it a directory of the user that runs the node."));
        }
        long bytes = spooledBytes();
        if (bytes > 0) {
            findings.add(Finding.warning(
                    "The spool has " + (bytes + 1023) / 1024
                            + " kB that were acknowledged, and are not in the database yet.",
                    (running ? "The node replays them" : "Start the node, which replays them")
                            + " once the database answers. Do not remove " + spool + "."));
        }
        SetAside aside = new SetAside(data);
        if (!aside.files().isEmpty()) {
            findings.add(Finding.warning(
                    "Records that could not be replayed are in " + aside.directory() + ": "
                            + aside.files().size() + ".",
                    "Read and remove them; no retention reaches them."));
        }
        SnapshotFiles snapshot = new SnapshotFiles(data);
        if (!settings.get(Keys.DATABASE_URL).isEmpty() && (running || Files.exists(snapshot.directory()))) {
            findings.add(judge(snapshot));
        }
        return findings;
    }

    private long spooledBytes() throws IOException {
        long bytes = 0;
        for (Path file : Spool.files(data)) {
            bytes += sizeUnlessReplayed(file);
        }
        return bytes;
    }

    private static long sizeUnlessReplayed(Path file) throws IOException {
        try {
            return Files.size(file);
        } catch (NoSuchFileException e) {
            return 0;
        }
    }

    private static Finding judge(SnapshotFiles snapshot) throws IOException {
        return snapshot.configuration().isPresent() && snapshot.damagedLayers().isEmpty()
                ? Finding.ok("The node can start from its snapshot while the database is away.")
                : Finding.warning(
                        "The snapshot is missing or damaged, so the node cannot start while the database is away.",
                        "Remove " + snapshot.directory() + ", see that its disk has room, and restart the node.");
    }
}
