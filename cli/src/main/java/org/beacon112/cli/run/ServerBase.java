package org.beacon112.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.RecordingKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.TlsKeys;

/** Lays out WildFly's base directory for one run. */
record ServerBase(Path home, DataDirectory directory, Settings settings) {
    private static final String EAR = "beacon112.ear";

    /** Returns the arguments of the server's JVM. */
    List<String> prepare(boolean databaseAway) throws IOException {
        Path base = directory.server();
        deleteTree(base);
        Path configuration = Files.createDirectories(base.resolve("configuration"));
        Path deployments = Files.createDirectories(base.resolve("deployments"));
        Files.createDirectories(directory.log());
        Files.copy(home.resolve("server/standalone.xml"), configuration.resolve("standalone.xml"));
        Files.copy(home.resolve("server/logging.properties"), configuration.resolve("logging.properties"));
        // A copy, so that a rebuild does not disturb a node that is running.
        Files.copy(home.resolve(EAR), deployments.resolve(EAR));
        Path effective = configuration.resolve("beacon112.properties");
        DataDirectory.writePrivate(
                effective, PropertiesFile.format(settings.values()).getBytes(UTF_8));
        Path properties = configuration.resolve("server.properties");
        DataDirectory.writePrivate(properties, serverProperties(effective, databaseAway));
        return arguments(base, properties, deployments.resolve(EAR));
    }

    /** What standalone.xml refers to. In a file, since a command line would show the passwords. */
    private byte[] serverProperties(Path effective, boolean databaseAway) throws IOException {
        boolean embedded = settings.get(Keys.DATABASE_URL).isEmpty();
        Properties properties = new Properties();
        properties.putAll(Map.of(
                Settings.FILE_PROPERTY,
                effective.toString(),
                RecordingKeys.DATA_PROPERTY,
                directory.root().toString(),
                "beacon112.http.address",
                settings.get(Keys.HTTP_ADDRESS).getHostAddress(),
                "beacon112.http.port",
                Integer.toString(settings.port(Keys.HTTP_PORT)),
                "beacon112.https.port",
                Integer.toString(settings.port(Keys.HTTPS_PORT)),
                "beacon112.database.driver",
                embedded ? "h2" : "postgresql",
                "beacon112.database.url",
                embedded ? embeddedUrl() : postgresqlUrl()));
        if (databaseAway) {
            // Hibernate would ask the database what it is, and fail the deployment.
            properties.put("hibernate.boot.allow_jdbc_metadata_access", "false");
            properties.put("jakarta.persistence.database-product-name", "PostgreSQL");
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        properties.store(out, null);
        return out.toByteArray();
    }

    private String embeddedUrl() {
        if (directory.root().toString().contains(";")) {
            throw new SettingsException(
                    "The embedded database cannot be kept in a directory whose name holds a semicolon.");
        }
        // The pool closes the database, after the last write. H2's own trace file would quote messages.
        return "jdbc:h2:file:" + directory.database() + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0";
    }

    /** Of a repeated parameter the driver takes the last, so the operator's own come after ours. */
    String postgresqlUrl() {
        String[] url = settings.get(Keys.DATABASE_URL).split("\\?", 2);
        String password = settings.get(Keys.DATABASE_PASSWORD);
        return url[0] + "?ApplicationName=Beacon112&logServerErrorDetail=false&reWriteBatchedInserts=true"
                + "&tcpKeepAlive=true&connectTimeout=5&socketTimeout=120"
                + "&user=" + URLEncoder.encode(DatabaseCheck.user(settings), UTF_8)
                + (password.isEmpty() ? "" : "&password=" + URLEncoder.encode(password, UTF_8))
                + (url.length == 2 ? "&" + url[1] : "");
    }

    private List<String> arguments(Path base, Path properties, Path ear) {
        Path wildfly = home.resolve("wildfly");
        InetAddress http = settings.get(Keys.HTTP_ADDRESS);
        boolean secure = settings.get(TlsKeys.REQUIRE_TLS);
        List<String> arguments = new ArrayList<>(List.of("@" + home.resolve("server/jvm.options")));
        if (Runtime.version().feature() >= 24) {
            // WildFly and Netty use Unsafe, of which these releases warn on the terminal.
            arguments.add("--sun-misc-unsafe-memory-access=allow");
            // The same for SQLite's library, which reads GeoPackages.
            arguments.add("--enable-native-access=ALL-UNNAMED");
        }
        if (offersHugePages()) {
            arguments.add("-XX:+UseTransparentHugePages");
        }
        Path classes = home.resolve("server/classes-" + System.getProperty("java.runtime.version") + ".jsa");
        if (Files.exists(classes)) {
            // Made by bin/archive-classes. The JVM passes over one that is out of date.
            arguments.addAll(List.of("-XX:SharedArchiveFile=" + classes, "-Xlog:cds*=off"));
        }
        Arrays.stream(settings.get(Keys.JAVA_OPTIONS).split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .forEach(arguments::add);
        arguments.addAll(List.of(
                "-Djboss.home.dir=" + wildfly,
                "-Djboss.server.base.dir=" + base,
                "-Djboss.server.log.dir=" + directory.log(),
                "-Dlogging.configuration="
                        + base.resolve("configuration/logging.properties").toUri(),
                "-D" + Boot.LOCK + "=" + directory.lock(),
                "-D" + Boot.EAR + "=" + ear,
                "-D" + Boot.READY_LINE + "=Beacon112 ready: console at " + (secure ? "https://" : "http://")
                        + (http.isAnyLocalAddress() ? "127.0.0.1" : Network.uriHost(http)) + ":"
                        + settings.port(secure ? Keys.HTTPS_PORT : Keys.HTTP_PORT) + "/, SIP on port "
                        + settings.port(Keys.BORDER_SIP_PORT)
                        + ", passwords in " + settings.get(Keys.CREDENTIALS).orElseThrow(),
                "-cp",
                wildfly.resolve("jboss-modules.jar") + File.pathSeparator + home.resolve("lib/beacon112-cli.jar"),
                Boot.class.getName(),
                "-mp",
                home.resolve("server/modules") + File.pathSeparator + wildfly.resolve("modules"),
                "org.jboss.as.standalone",
                "--properties=" + properties));
        return arguments;
    }

    /** Elsewhere the JVM would warn of the option, or not know it. */
    private static boolean offersHugePages() {
        try {
            return Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
                    .contains("[madvise]");
        } catch (IOException e) {
            return false;
        }
    }

    static void deleteTree(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> paths = Files.walk(root)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
