package org.beacon112.it.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;

/** WildFly with its own {@code standalone.xml}. */
final class StockWildFly extends StockServer {
    /** What only a reload would remove. */
    static final String REMAINS = "<server name=\"beacon112\" default-host=\"beacon112\"/>";

    @Override
    String name() {
        return "wildfly";
    }

    @Override
    Path home() {
        return UNPACKED.resolve("wildfly-" + System.getProperty("wildfly.version"));
    }

    @Override
    Command launch() throws IOException {
        copyFolder(home().resolve("standalone/configuration"), base().resolve("configuration"));
        Files.createDirectories(base().resolve("deployments"));
        return Command.start(List.of(
                        "env",
                        "LAUNCH_JBOSS_IN_BACKGROUND=1",
                        "JBOSS_PIDFILE=" + pidFile(),
                        "JBOSS_BASE_DIR=" + base(),
                        home() + "/bin/standalone.sh",
                        "-Djboss.http.port=" + own().port(Instance.HTTP),
                        "-Djboss.https.port=" + own().port(Instance.HTTPS),
                        "-Djboss.management.http.port=" + own().port(Instance.MANAGEMENT)))
                .awaitOutput("WFLYSRV0025");
    }

    @Override
    List<String> address() {
        return List.of("--controller=127.0.0.1:" + own().port(Instance.MANAGEMENT));
    }

    @Override
    Path configuration() {
        return base().resolve("configuration/standalone.xml");
    }

    @Override
    Path log() {
        return base().resolve("log/server.log");
    }

    @Override
    Path pidFile() {
        return base().resolve("pid");
    }
}
