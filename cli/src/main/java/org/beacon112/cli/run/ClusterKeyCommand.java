package org.beacon112.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.beacon112.settings.Pem;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.TlsFiles.KeyAndChain;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes the key by which the nodes of a cluster know each other. */
@Command(name = "cluster-key", description = "Make the file that cluster.key names. Each node gets a copy.")
public final class ClusterKeyCommand implements Callable<Integer> {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Parameters(paramLabel = "FILE", description = "It must not exist yet.")
    @SuppressWarnings("NullAway.Init") // by picocli
    Path file;

    @Override
    public Integer call() {
        if (Files.exists(file)) {
            throw new SettingsException(file + " exists already. A new key would shut its node out of the cluster.");
        }
        try {
            KeyAndChain key = Issuer.cluster();
            DataDirectory.writePrivate(
                    file.toAbsolutePath(), (Pem.encode(key.key()) + Pem.encode(key.chain())).getBytes(UTF_8));
        } catch (IOException e) {
            throw new SettingsException(file + " cannot be written; check that its directory exists, and is yours.");
        }
        return 0;
    }
}
