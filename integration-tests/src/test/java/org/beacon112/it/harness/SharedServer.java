package org.beacon112.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.beacon112.it.servers.StockServer;
import org.jboss.arquillian.container.spi.client.container.DeploymentException;
import org.jboss.arquillian.container.spi.event.container.AfterStart;
import org.jboss.arquillian.core.api.annotation.Observes;
import org.jboss.arquillian.core.spi.LoadableExtension;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;

/**
 * The WildFly that Arquillian manages for all tests with {@code @ExtendWith(ArquillianExtension.class)}: the demo on
 * PostGIS, with the real EAR deployed once. Its configuration is the product's, plus a management port.
 */
public final class SharedServer implements LoadableExtension {
    private static final String MANAGEMENT = """
            <management><management-interfaces><http-interface>
              <http-upgrade enabled="true"/><socket-binding http="management"/>
            </http-interface></management-interfaces></management>
            """;

    private static Instance instance;
    private static String database;

    /** Deploys for the whole run; a {@code @Deployment} would do so for each class. */
    public static final class DeployOnce {
        public void deploy(@Observes AfterStart started) throws DeploymentException {
            if (started.getDeployableContainer() instanceof StockServer) {
                return;
            }
            File ear = Checkout.HOME.resolve("beacon112.ear").toFile();
            started.getDeployableContainer().deploy(ShrinkWrap.createFromZipFile(EnterpriseArchive.class, ear));
        }
    }

    public static synchronized Instance instance() {
        if (instance == null) {
            database = Postgis.createDatabase();
            instance = prepare(TestSettings.SHARED);
        }
        return instance;
    }

    /** The JDBC URL of its database. */
    public static String database() {
        instance();
        return database;
    }

    @Override
    public void register(ExtensionBuilder builder) {
        instance();
        builder.observer(DeployOnce.class);
    }

    private static Instance prepare(Instance fresh) {
        Path base = fresh.data().resolve("beacon112-server");
        int management = fresh.port(Instance.MANAGEMENT);
        try {
            Pager.listen(fresh);
            // The launcher's first half alone: it lays out the base directory, and Arquillian starts the server.
            Command.Result prepared = Command.start(List.of(
                            Path.of(System.getProperty("java.home"), "bin/java").toString(),
                            "-Dbeacon112.home=" + Checkout.HOME,
                            "-Dbeacon112.launch=" + fresh.data() + ".launch",
                            "-cp",
                            Checkout.HOME + "/lib/*",
                            "org.beacon112.cli.Beacon",
                            "run",
                            "--data",
                            fresh.data().toString(),
                            "--port-offset",
                            Integer.toString(fresh.offset()),
                            "--db",
                            database))
                    .await();
            assertThat(prepared.status()).as(prepared.output()).isZero();
            Files.delete(base.resolve("deployments/beacon112.ear"));
            Files.writeString(
                    base.resolve("configuration/beacon112.properties"),
                    TestSettings.of("shared"),
                    StandardOpenOption.APPEND);
            Path xml = base.resolve("configuration/standalone.xml");
            Files.writeString(
                    xml,
                    Files.readString(xml)
                            .replace("<profile>", MANAGEMENT + "<profile>")
                            .replace(
                                    "</socket-binding-group>",
                                    "<socket-binding name=\"management\" port=\"" + management
                                            + "\"/></socket-binding-group>"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        System.setProperty("it.home", Checkout.HOME.toString());
        System.setProperty("it.base", base.toString());
        System.setProperty("it.log", fresh.data().resolve("log").toString());
        System.setProperty("it.management", Integer.toString(management));
        return fresh;
    }
}
