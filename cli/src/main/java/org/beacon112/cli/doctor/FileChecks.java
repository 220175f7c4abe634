package org.beacon112.cli.doctor;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.beacon112.cli.upkeep.LocalNode;
import org.beacon112.settings.Keys;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.RecordingKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.User;

/** The data directory, its disk, and the files of users and boundaries. */
record FileChecks(LocalNode node, Settings settings) {
    /** A start copies the application there, and the log takes up to 220 MB. */
    private static final long NEEDED_MB = 300;

    private static final long AMPLE_MB = 2000;

    List<Finding> findings() throws IOException {
        Path root = node.directory().root();
        List<Finding> findings = new ArrayList<>(List.of(space(root, "The data directory", NEEDED_MB)));
        if (NodeRole.PSAP.isOn(settings) && settings.get(RecordingKeys.ENABLED)) {
            findings.add(space(
                    node.recordings(settings), "The directory of recordings", settings.get(RecordingKeys.RESERVE_MB)));
        }
        Path credentials =
                settings.get(Keys.CREDENTIALS).orElse(node.directory().credentials());
        if (settings.get(Keys.CREDENTIALS).isPresent() || Files.exists(credentials)) {
            findings.add(users(credentials));
        }
        try {
            settings.get(Keys.REGISTRAR_USERS).ifPresent(PropertiesFile::read);
        } catch (SettingsException e) {
            findings.add(Finding.fault(e, "Mend the file of bcf.registrar-users."));
        }
        if (Files.isDirectory(root)) {
            try (DirectoryStream<Path> leftOver = Files.newDirectoryStream(root, "{replaced,restoring}-*")) {
                leftOver.forEach(path -> findings.add(Finding.warning(
                        "A restore has left " + path + ", which no retention or erasure reaches.",
                        "Remove it once you need nothing from it.")));
            }
        }
        return findings;
    }

    private static Finding space(Path directory, String what, long neededMb) throws IOException {
        Path existing = directory.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        String subject = what + ", " + directory + ",";
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            return Finding.fault(
                    subject + " cannot be written by this user.",
                    "Make " + existing + " a directory of the user that runs the node.");
        }
        long freeMb = Files.getFileStore(existing).getUsableSpace() >> 20;
        String text = subject + " has " + freeMb + " MB free.";
        String remedy = "Make room, or shorten a retention.";
        if (freeMb < neededMb) {
            return Finding.fault(text, remedy + " It needs " + neededMb + " MB.");
        }
        return freeMb < neededMb + AMPLE_MB ? Finding.warning(text, remedy) : Finding.ok(text);
    }

    private Finding users(Path file) throws IOException {
        Set<User> users;
        try {
            users = User.read(file).keySet();
        } catch (SettingsException e) {
            return Finding.fault(e, "Mend the credentials file; docs/access.md has its form.");
        }
        if (users.isEmpty() && settings.get(Keys.CREDENTIALS).isPresent()) {
            return Finding.fault(file + " names no user.", "Add a line such as admin=PASSWORD.");
        }
        return Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ)
                ? Finding.warning("Any user of this machine may read " + file + ".", "Run chmod 600 on it.")
                : Finding.ok(file + " has " + users.size() + " users.");
    }
}
