package org.beacon112.cli.doctor;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.beacon112.cli.node.Terminal;
import org.beacon112.cli.upkeep.Causes;
import org.beacon112.cli.upkeep.DirectoryLock;
import org.beacon112.cli.upkeep.LocalNode;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code beacon doctor}. It changes nothing. */
@Command(
        name = "doctor",
        description = "Check a node's settings, files, ports, certificates, database and peers, while it runs or not.",
        footer = "The exit code is 1 if there is a fault, and 0 otherwise.",
        sortOptions = false)
public final class DoctorCommand implements Callable<Integer> {
    @Mixin
    LocalNode node;

    @Option(names = "--strict", description = "Let warnings count as faults.")
    boolean strict;

    @Spec
    CommandSpec spec;

    private final List<Finding> all = new ArrayList<>();

    @Override
    public Integer call() {
        try {
            examine();
        } catch (SettingsException e) {
            report("settings", List.of(Finding.fault(e, "Mend that; the other checks need the settings.")));
        } catch (IOException e) {
            report(
                    "files",
                    List.of(Finding.fault(
                            "The data directory cannot be examined: " + Causes.of(e) + ".",
                            "Run this as the user that runs the node.")));
        }
        long faults = count(Finding.Grade.FAULT);
        long warnings = count(Finding.Grade.WARNING);
        spec.commandLine()
                .getOut()
                .println(
                        faults + warnings == 0
                                ? "Nothing is wrong."
                                : "Faults: " + faults + ", warnings: " + warnings + ".");
        return faults > 0 || (strict && warnings > 0) ? 1 : 0;
    }

    private void examine() throws IOException {
        Path root = node.directory().root();
        if (Files.isDirectory(root) && !Files.isExecutable(root)) {
            throw new AccessDeniedException(root.toString());
        }
        boolean running;
        try (DirectoryLock lock = DirectoryLock.toRead(node.directory())) {
            running = !lock.isHeld();
        }
        SettingsChecks declared = new SettingsChecks(node, running);
        Settings settings = declared.settings();
        report("settings", declared.findings());
        report("files", new FileChecks(node, settings).findings());
        report(
                "ports",
                running ? PortChecks.ofRunning(node.lastRun().orElse(settings)) : PortChecks.ofStopped(settings));
        CertificateChecks certificates = new CertificateChecks(node.directory(), settings, Instant.now());
        report("certificates", certificates.findings());
        DatabaseChecks database = new DatabaseChecks(node.directory(), settings, running);
        report("database", database.findings());
        report("outage", new OutageChecks(root, settings, running).findings());
        if (ClusterKeys.isOn(settings)) {
            report("cluster", ClusterChecks.of(settings, running));
        }
        Map<String, String> live = new LinkedHashMap<>(settings.values());
        live.putAll(database.storedSettings());
        report("peers", PeerChecks.of(Peer.all(live), certificates.clientContext()));
    }

    private void report(String topic, List<Finding> findings) {
        PrintWriter out = spec.commandLine().getOut();
        for (Finding finding : findings) {
            String grade =
                    finding.grade() == Finding.Grade.OK ? "ok" : finding.grade().name();
            out.printf("%-8s %-13s %s%n", grade, topic, Terminal.safe(finding.text()));
            if (!finding.remedy().isEmpty()) {
                out.printf("%22s %s%n", "", Terminal.safe(finding.remedy()));
            }
        }
        all.addAll(findings);
    }

    private long count(Finding.Grade grade) {
        return all.stream().filter(finding -> finding.grade() == grade).count();
    }
}
