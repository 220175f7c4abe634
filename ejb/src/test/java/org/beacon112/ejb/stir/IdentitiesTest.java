package org.beacon112.ejb.stir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.stir.StirRig.CALL;
import static org.beacon112.ejb.stir.StirRig.CALLER;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.beacon112.protocol.stir.IdentityHeader;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Passport;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.protocol.stir.Verdict;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentitiesTest {
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private StirRig rig;
    private HttpServer service;
    private volatile int status = 200;
    private volatile String answer = "";

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        rig = new StirRig(directory);
        service = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        service.createContext("/", exchange -> {
            asked.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            if (status != 0) {
                exchange.sendResponseHeaders(status, 0);
                exchange.getResponseBody().write(answer.getBytes(UTF_8));
                exchange.close();
            }
        });
        service.start();
    }

    @AfterEach
    void stop() {
        service.stop(0);
    }

    @Test
    void oneGoodIdentityIsEnoughAndVouchesForItsOwnNumberAlone() throws IOException {
        Party other = new Party(true, "41790000002");
        Signalling call = new Signalling(List.of(other, CALLER), List.of(Party.ofUri("urn:service:sos")), null);

        Identities.Outcome outcome = identities()
                .verifyCaller(List.of("rubbish", rig.sign("carrier")), call)
                .join();

        assertThat(outcome.verdict()).isEqualTo(Verdict.PASSED);
        assertThat(outcome.caller()).accepts(CALLER).rejects(other);
    }

    @Test
    void aSignedPriorityDoesNotVouchForTheNumber() throws IOException {
        assertThat(verdict(priority("carrier"))).isEqualTo(Verdict.NOT_VALIDATED);
    }

    @Test
    void aSilentRepositoryCostsOnlyTheDeadline() throws IOException {
        rig.values.put("stir.deadline", "50ms");
        rig.made.issue("silent", "root");

        assertThat(verdict(rig.sign("silent"))).isEqualTo(Verdict.NOT_VALIDATED);
    }

    @Test
    void ourSignaturesReplaceTheSendersButForAPriorityThatIsNotValid() throws IOException {
        rig.made.root("own");
        rig.made.root("stranger");
        List<String> received = List.of(rig.sign("carrier"), priority("carrier"), priority("stranger"));
        assertThat(identities().signCallback(received, CALL, rig.now).join())
                .as("without a key")
                .isEqualTo(received);

        rig.values.put("stir.key-store", rig.made.store("own").toString());
        List<String> sent = identities().signCallback(received, CALL, rig.now).join();

        assertThat(sent).map(IdentityHeader::extension).containsExactly("shaken", "rph", "rph");
        assertThat(sent.get(2)).isEqualTo(received.get(2));
        assertThat(sent.subList(0, 2))
                .allMatch(identity -> identity.contains("<https://127.0.0.1:8443/stir/certificates/"))
                .allMatch(
                        identity -> rig.verifier().verify(identity, CALL).join().hasPassed());
    }

    @Test
    void anOutsideServiceIsAskedInEitherForm() throws IOException {
        useService();
        String identity = rig.sign("carrier");
        answer = "{\"verificationResponse\":{\"verstat\":\"TN-Validation-Failed\"}}";
        assertThat(verdict(identity)).isEqualTo(Verdict.FAILED);

        rig.values.put("stir.service-form", "atis");
        answer = "{\"identity\":\"a.b.c;info=<https://x.example>\"}";
        assertThat(identities().signCallback(List.of(), CALL, rig.now).join())
                .containsExactly("a.b.c;info=<https://x.example>");

        long now = rig.now.getEpochSecond();
        assertThat(asked.get(0))
                .isEqualTo("/sti/stir/v1/verification Basic bWU6c2VjcmV0 {\"from\":\"41790000001\",\"identity\":\""
                        + identity + "\",\"time\":" + now + ",\"to\":[\"112\"]}");
        assertThat(asked.get(1))
                .startsWith("/sti/stir/v1/signing Basic bWU6c2VjcmV0 {\"signingRequest\":{\"attest\":\"A\","
                        + "\"dest\":{\"tn\":[\"112\"]},\"iat\":" + now
                        + ",\"orig\":{\"tn\":\"41790000001\"},\"origid\":");
    }

    /** Status 0 is silence. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"500|{}", "200|<html>", "200|{\"verstat\":\"fine\",\"identity\":\"a\\r\\nRoute: b\"}", "0|{}"})
    void aFailingServiceBlocksNothing(int failure, String body) throws IOException {
        useService();
        rig.values.put("stir.deadline", failure == 0 ? "50ms" : "10s");
        status = failure;
        answer = body;

        assertThat(verdict(rig.sign("carrier"))).isEqualTo(Verdict.NOT_VALIDATED);
        assertThat(identities().signCallback(List.of(), CALL, rig.now).join()).isEmpty();
    }

    private void useService() {
        rig.values.put(
                "stir.service",
                "http://me:secret@127.0.0.1:" + service.getAddress().getPort() + "/sti/");
    }

    private Identities identities() {
        Verifier verifier = rig.verifier();
        return new Identities(
                verifier,
                rig.values.containsKey("stir.service")
                        ? new OutsideService(
                                verifier.settings(),
                                HttpClient.newBuilder()
                                        .version(HttpClient.Version.HTTP_1_1)
                                        .build())
                        : null);
    }

    private Verdict verdict(String identity) {
        return identities().verifyCaller(List.of(identity), CALL).join().verdict();
    }

    private String priority(String key) throws IOException {
        return rig.sign(
                key,
                new Passport(CALLER, CALL.to(), rig.now.getEpochSecond(), new Passport.Rph(List.of("esnet.0"), true)));
    }
}
