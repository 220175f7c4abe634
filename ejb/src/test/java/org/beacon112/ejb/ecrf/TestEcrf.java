package org.beacon112.ejb.ecrf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.beacon112.ejb.ecrf.forest.LostClient;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlReader;
import org.beacon112.settings.Settings;
import org.xml.sax.SAXException;

/** One node's ECRF without a container. Its answers are checked against the schemas, where those are at hand. */
final class TestEcrf implements AutoCloseable {
    static final Optional<Schema> SCHEMA = schema();

    final LiveLayers live = new LiveLayers();

    private final LostClient client;
    private final LostQueries queries;
    private final RoutingQueries routing;
    private volatile Instant now = Instant.EPOCH;

    /** @param settings each written {@code name=value} */
    TestEcrf(String domain, String... settings) {
        Map<String, String> values = new HashMap<>(
                Map.of("domain", domain, "esrp.default-route", "sip:a@example.org", "ecrf.recursion-timeout", "20s"));
        Stream.of(settings).map(line -> line.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        client = new LostClient(Settings.of(values), () -> now);
        queries = new LostQueries(Settings.of(values), client, () -> now);
        routing = new RoutingQueries(Settings.of(values), client);
    }

    TestEcrf with(Layer... layers) {
        live.install(List.of(layers));
        return this;
    }

    TestEcrf with(Boundary... boundaries) {
        return with(Fixtures.layer("test", boundaries));
    }

    void advance(Duration time) {
        now = now.plus(time);
    }

    CompletableFuture<byte[]> answer(byte[] query, Querier querier) {
        return queries.answer(query, querier, live);
    }

    XmlElement ask(String query) throws Exception {
        return ask(query, Querier.PUBLIC);
    }

    XmlElement ask(String query, Querier querier) throws Exception {
        byte[] answer = answer(query.getBytes(UTF_8), querier).get(30, TimeUnit.SECONDS);
        if (SCHEMA.isPresent()) {
            SCHEMA.get().newValidator().validate(new StreamSource(new ByteArrayInputStream(answer)));
        }
        return XmlReader.read(answer);
    }

    CompletableFuture<Optional<Mapping>> route(Location location, Duration deadline) {
        return routing.findService(location, new ServiceUrn("urn:service:sos.fire"), deadline, live.snapshot());
    }

    /** The name of who serves the place, or an empty text. */
    String route(Location location) throws Exception {
        return route(location, Duration.ofSeconds(20))
                .get(30, TimeUnit.SECONDS)
                .map(Mapping::displayName)
                .orElse("");
    }

    @Override
    public void close() {
        client.close();
    }

    private static Optional<Schema> schema() {
        Path file = Path.of(System.getProperty("beacon112.root"), "..", "shared", "schemas", "all.xsd");
        try {
            SchemaFactory factory = SchemaFactory.newDefaultInstance();
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
            return Files.exists(file)
                    ? Optional.of(factory.newSchema(file.toRealPath().toFile()))
                    : Optional.empty();
        } catch (IOException | SAXException e) {
            throw new IllegalStateException(e);
        }
    }
}
