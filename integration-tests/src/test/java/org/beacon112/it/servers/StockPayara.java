package org.beacon112.it.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;

/** Payara with its own {@code domain1}, less what would reach beyond loopback: JMS, the data grid, its call home. */
final class StockPayara extends StockServer {
    @Override
    String name() {
        return "payara";
    }

    @Override
    Path home() {
        return UNPACKED.resolve("payara6");
    }

    @Override
    Command launch() throws IOException {
        copyFolder(home().resolve("glassfish/domains/domain1"), domain());
        Files.writeString(
                configuration(),
                Files.readString(configuration())
                        .replace("address=\"0.0.0.0\"", "address=\"127.0.0.1\"")
                        .replace("port=\"8080\"", listener(Instance.HTTP))
                        .replace("port=\"8181\"", listener(Instance.HTTPS))
                        .replace("port=\"4848\"", listener(Instance.MANAGEMENT))
                        .replace("port=\"8686\"", port(Instance.INNER))
                        .replace("port=\"3700\"", port(Instance.INNER_TLS))
                        .replaceFirst("<hazelcast-config-specific-configuration>", """
                                <jms-service type="DISABLED"/>
                                <phone-home-runtime-configuration enabled="false"/>
                                <hazelcast-config-specific-configuration enabled="false">"""));
        return Command.start(
                        List.of(home() + "/bin/asadmin", "start-domain", "--verbose", "--domaindir", base().toString()))
                .awaitOutput("JMXStartupService has started");
    }

    private String listener(int base) {
        return "address=\"127.0.0.1\" " + port(base);
    }

    private String port(int base) {
        return "port=\"" + own().port(base) + "\"";
    }

    private Path domain() {
        return base().resolve("domain1");
    }

    @Override
    List<String> address() {
        return List.of("--host", "127.0.0.1", "--port", Integer.toString(own().port(Instance.MANAGEMENT)));
    }

    @Override
    List<String> lateThreads() {
        // Its ConnectorTimerProxy extends Timer.
        return List.of("Timer-0");
    }

    @Override
    Path configuration() {
        return domain().resolve("config/domain.xml");
    }

    @Override
    Path log() {
        return domain().resolve("logs/server.log");
    }

    @Override
    Path pidFile() {
        return domain().resolve("config/pid");
    }
}
