package org.beacon112.cli.doctor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.cli.upkeep.Causes;
import org.beacon112.cli.upkeep.LocalNode;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Which settings count, and whether they are those in force. A running node keeps the options it was started with. */
final class SettingsChecks {
    private final LocalNode node;
    private final boolean running;
    private final Settings settings;

    /** @throws SettingsException if they are wrong */
    SettingsChecks(LocalNode node, boolean running) {
        this.node = node;
        this.running = running;
        Settings declared = node.declared().orElseGet(SettingsChecks::demo);
        Optional<Settings> inForce = node.lastRun().filter(last -> running);
        settings = node.withOptions(inForce.map(last -> node.withLastDatabase(declared)
                        .with(Keys.PORT_OFFSET, last.get(Keys.PORT_OFFSET).toString()))
                .orElse(declared));
    }

    Settings settings() {
        return settings;
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(List.of(source()));
        List<String> changed = node.changedSinceLastRun(settings);
        if (running && !changed.isEmpty()) {
            findings.add(Finding.warning(
                    "The running node has other values of " + String.join(", ", changed) + ".",
                    "Restart it to put the file in force, or give the --config that it runs with."));
        }
        node.lastRun()
                .filter(last -> !Causes.database(last).equals(Causes.database(settings)))
                .ifPresent(last -> findings.add(Finding.warning(
                        "The last start used " + Causes.database(last) + ", and this one would use "
                                + Causes.database(settings) + ".",
                        "Give the same --db, or move the data with beacon backup and beacon restore.")));
        if (!settings.get(Keys.TRUST_LOOPBACK)
                && "true".equals(settings.values().get(Keys.TRUST_LOOPBACK.name()))) {
            findings.add(Finding.warning(
                    "trust-loopback is set but has no effect, since a port listens beyond loopback.",
                    "Remove it, and list providers and inner peers as docs/tls.md says."));
        }
        return findings;
    }

    private Finding source() {
        String state = running ? "The node is running. " : "The node is stopped. ";
        if (node.settingsFile().isPresent()) {
            return Finding.ok(state + node.settingsFile().get() + " is valid.");
        }
        return node.lastRun().isPresent()
                ? Finding.warning(
                        state + "It was started with --config; these checks use the values of that start.",
                        "Give the same --config, to have the file itself checked.")
                : Finding.ok("No node has run on " + node.directory().root() + "; beacon run would set up the demo.");
    }

    private static Settings demo() {
        return Settings.read(Path.of(System.getProperty("beacon112.home", ""), "demo", LocalNode.OWN_SETTINGS));
    }
}
