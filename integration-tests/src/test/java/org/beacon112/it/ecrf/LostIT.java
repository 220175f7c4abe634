package org.beacon112.it.ecrf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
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
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.Section;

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

    @Test
    void aRecursiveQueryReachesTheServerThatDnsNames() throws Exception {
        HttpServer other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        other.createContext("/lost", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write(
                                "<findServiceResponse><mapping><uri>sip:abroad@b.example</uri></mapping></findServiceResponse>"
                                        .getBytes(UTF_8));
            }
        });
        other.start();
        try (DatagramSocket dns = new DatagramSocket(node.port(Instance.DNS), InetAddress.getLoopbackAddress());
                Layer layer = Layer.serving(node, App.SOS, "lost:b.example")) {
            assertThat(ask(node.anonymous(), FIND)).as(layer.name()).contains("<redirect ", "target=\"b.example\"");
            CompletableFuture<String> answer = CompletableFuture.supplyAsync(
                    () -> ask(node.anonymous(), findService("recursive='true'", Layer.INSIDE)));
            answerNaptr(dns, "http://127.0.0.1:" + other.getAddress().getPort() + "/lost");
            assertThat(answer.join())
                    .contains(
                            "<uri>sip:abroad@b.example</uri>",
                            "<via source=\"beacon112.example\"/><via source=\"b.example\"/>");
        } finally {
            other.stop(0);
        }
    }

    @Test
    void realAddressesRouteThroughRealMunicipalities() throws IOException {
        Api admin = node.as("admin");
        String service = "urn:service:sos.police";
        try {
            load(
                    admin,
                    "towns",
                    "ch-municipalities-2015.geojson",
                    "service=" + service + "&uri=sip:town-%7Bbfs_no%7D@127.0.0.1");
            load(
                    admin,
                    "postcodes",
                    "addresses/ch-localities-postcodes.csv",
                    "civic.country=CH&civic.A3=%7BOrtschaftsname%7D&civic.PC=%7BPLZ%7D&lon=E&lat=N");
            assertThat(askByAddress("<A3>ZUERICH</A3><PC>8001</PC><RD>Bahnhofstrasse</RD>"))
                    .contains(">Zürich</displayName>", "<valid>country A3 PC</valid><unchecked>RD</unchecked>");
            assertThat(askByAddress("<A3>Zurigo</A3><PC>8001</PC>"))
                    .contains(">Zürich</displayName>", "<invalid>A3</invalid>");
            // This postcode lies in two municipalities, and in one area of the demo.
            assertThat(askByAddress("<PC>3600</PC>")).contains("<uri>sip:bern@", "<serviceSubstitution ");
            assertThat(askByAddress("<A3>Atlantis</A3>")).contains("<notFound ");
        } finally {
            Stream.of("towns", "postcodes").forEach(name -> admin.delete("/api/v1/boundaries/lost-" + name + "?purge"));
        }
    }

    private static void load(Api admin, String name, String file, String options) throws IOException {
        admin.send(
                        "PUT",
                        "/api/v1/boundaries/lost-" + name + "?" + options,
                        Files.readAllBytes(Checkout.shared("boundaries/" + file)))
                .object();
    }

    private String askByAddress(String elements) {
        return ask(
                node.anonymous(),
                findService("validateLocation='true'", "")
                        .replace("geodetic-2d", "civic")
                        .replaceFirst(
                                "<Point.*Point>",
                                "<civicAddress><country>CH</country>" + elements + "</civicAddress>"));
    }

    private static void answerNaptr(DatagramSocket dns, String url) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[512], 512);
        dns.setSoTimeout(30_000);
        dns.receive(packet);
        Message message = new Message(packet.getData());
        message.getHeader().setFlag(Flags.QR);
        message.addRecord(
                new NAPTRRecord(
                        message.getQuestion().getName(),
                        DClass.IN,
                        0,
                        1,
                        1,
                        "u",
                        "LoST:http",
                        "!.*!" + url + "!",
                        Name.root),
                Section.ANSWER);
        packet.setData(message.toWire());
        dns.send(packet);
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
