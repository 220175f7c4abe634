package org.beacon112.it.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.beacon112.it.harness.Command;

/** A server's process, seen from outside. */
record Jvm(long pid) {
    private static final String LISTENING = "0A";

    /** Each with its name in quotes, and its stack. */
    List<String> threads() throws IOException {
        Command.Result dump = Command.start(
                        List.of(System.getProperty("java.home") + "/bin/jcmd", Long.toString(pid), "Thread.print"))
                .await();
        assertThat(dump.output()).contains("Full thread dump");
        return Stream.of(dump.output().split("\n\n"))
                .filter(thread -> thread.startsWith("\""))
                .toList();
    }

    /** Such as {@code udp 5060}: where it listens for TCP, and every UDP socket. */
    Set<String> ports() throws IOException {
        Set<String> files = openFiles();
        Set<String> ports = new TreeSet<>();
        for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
            Path file = Path.of("/proc/net", table);
            for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
                String[] columns = line.strip().split(" +", -1);
                if (files.contains("socket:[" + columns[9] + "]")
                        && (table.startsWith("udp") || columns[3].equals(LISTENING))) {
                    ports.add(table.substring(0, 3) + " "
                            + Integer.parseInt(columns[1].split(":", -1)[1], 16));
                }
            }
        }
        return ports;
    }

    private Set<String> openFiles() throws IOException {
        Set<String> files = new HashSet<>();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc", Long.toString(pid), "fd"))) {
            for (Path descriptor : descriptors.toList()) {
                files.add(target(descriptor));
            }
        }
        return files;
    }

    private static String target(Path descriptor) throws IOException {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (NoSuchFileException e) {
            return "closed meanwhile";
        }
    }

    void kill() {
        ProcessHandle.of(pid).ifPresent(ProcessHandle::destroyForcibly);
    }
}
