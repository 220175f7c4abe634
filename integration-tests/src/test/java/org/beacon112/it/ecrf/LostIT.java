package org.beacon112.it.ecrf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ArquillianExtension.class)
class LostIT {
    private static final String FIND = findService("", Layer.INSIDE);

    private final Instance node = SharedServer.instance();

    @Test
    void onlyThePsapAndTheAdministratorAreInnerQueriers() {
        try (Layer first = Layer.serving(node, App.SOS, "sip:first@127.0.0.1");
                Layer second = Layer.serving(node, App.SOS, "sip:second@127.0.0.1")) {
            assertThat(List.of(node.as("psap"), node.as("admin")))
                    .allSatisfy(inner -> assertThat(ask(inner, FIND)).containsSubsequence(second.name(), first.name()));
            assertThat(List.of(
                            node.anonymous(),
                            node.as("provider"),
                            node.as("taker-bern"),
                            node.anonymous().withBasic("psap", "wrong")))
                    .allSatisfy(outer ->
                            assertThat(ask(outer, FIND)).contains(second.name()).doesNotContain(first.name()));
        }
    }

    @Test
    void everyKindOfAnswerIsValidByBothSchemas() throws IOException {
        Path schemas = Checkout.shared("schemas");
        List<String> queries = new ArrayList<>(List.of(
                findService("serviceBoundary='value'", App.BERN),
                "<getServiceBoundary key='" + key(ask(node.anonymous(), findService("", App.BERN))) + "'/>",
                findService("", App.BERN).replace("findService", "listServicesByLocation"),
                findService("", App.BERN).replace("geodetic-2d", "other")));
        try (Stream<Path> samples = Files.list(Checkout.shared("samples/lost"))) {
            for (Path sample : samples.toList()) {
                queries.add(Files.readString(sample));
            }
        }
        Path directory = Checkout.scratch("lost");
        List<String> answers =
                queries.stream().map(query -> ask(node.anonymous(), query)).toList();
        assertThat(String.join("", answers))
                .contains(
                        "<findServiceResponse ",
                        "<getServiceBoundaryResponse ",
                        "<listServicesResponse ",
                        "<listServicesByLocationResponse ",
                        "<errors ");
        List<String> files = new ArrayList<>();
        for (String answer : answers) {
            files.add(Files.writeString(directory.resolve(files.size() + ".xml"), answer)
                    .toString());
        }
        for (String schema : List.of("--schema=all.xsd", "--relaxng=lost1.rng")) {
            String[] option = schema.split("=", 2);
            Stream<String> xmllint = Stream.of(
                    "xmllint",
                    "--nonet",
                    "--noout",
                    option[0],
                    schemas.resolve(option[1]).toString());
            Command.Result result = Command.start(
                            Stream.concat(xmllint, files.stream()).toList())
                    .await();
            assertThat(result.status()).as(result.output()).isZero();
        }
    }

    private static String key(String answer) {
        return Pattern.compile(" key=\"(\\w+)\"")
                .matcher(answer)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String ask(Api querier, String query) {
        Api.Answer answer = querier.with("Content-Type", "application/lost+xml").post("/lost", query);
        assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        assertThat(answer.headers().firstValue("Cache-Control").orElseThrow()).contains("no-cache");
        return answer.body();
    }

    private static String findService(String attributes, String position) {
        return """
                <findService xmlns="urn:ietf:params:xml:ns:lost1" %s>
                  <location id="here" profile="geodetic-2d">
                    <Point xmlns="http://www.opengis.net/gml"><pos>%s</pos></Point>
                  </location>
                  <service>urn:service:sos.police</service>
                </findService>""".formatted(attributes, position);
    }
}
