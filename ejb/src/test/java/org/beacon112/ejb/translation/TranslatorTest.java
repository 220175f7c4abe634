package org.beacon112.ejb.translation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.beacon112.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranslatorTest {
    private final List<String> queries = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Semaphore mayAnswer = new Semaphore(1000);
    private HttpServer service;
    private volatile int status = 200;
    private volatile String answer =
            "{\"detectedLanguage\":{\"confidence\":83,\"language\":\"it\"},\"translatedText\":\"Help <b>\"}";

    @BeforeEach
    void startService() throws IOException {
        service = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 200);
        service.setExecutor(threads);
        service.createContext("/translate", exchange -> {
            queries.add(exchange.getRequestURI() + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(status, 0);
            mayAnswer.acquireUninterruptibly();
            exchange.getResponseBody().write(answer.getBytes(UTF_8));
            exchange.close();
        });
        service.start();
    }

    @AfterEach
    void stopService() {
        mayAnswer.release(1000);
        service.stop(0);
        threads.shutdown();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/", "/translate"})
    void asksAsLibreTranslateDocuments(String path) {
        assertThat(translator(path, "10s")
                        .translate("Aiuto \"è\"", null, "en-GB")
                        .join())
                .isEqualTo(new Translation("it", "en", "Help <b>"));
        assertThat(queries)
                .containsExactly(
                        "/translate {\"q\":\"Aiuto \\\"è\\\"\",\"source\":\"auto\",\"target\":\"en\",\"format\":\"text\",\"api_key\":\"k\"}");
    }

    @Test
    void aGuessWithoutConfidenceIsNoLanguage() {
        answer = "{\"detectedLanguage\":{\"confidence\":0.0,\"language\":\"en\"},\"translatedText\":\"12\"}";
        assertThat(translator("", "10s").translate("12", "und", "de").join().source())
                .isEqualTo("und");
    }

    @Test
    void phrasesAndTextsInTheRightLanguageNeedNoService() {
        Translator off = new Translator(
                Settings.of(Map.of("esrp.default-route", "sip:psap@example.org")), HttpClient::newHttpClient);
        assertThat(off.isOn()).isFalse();
        assertThat(off.translate("Was ist passiert?", null, "it").join())
                .isEqualTo(new Translation("de", "it", "Che cosa è successo?"));
        assertThat(off.translate("Grüezi", "de-CH", "de").join().isNeeded()).isFalse();
        assertThatThrownBy(off.translate("Grüezi", "de", "fr")::join).hasMessageContaining("translation is off");
        assertThat(Phrasebook.PHRASES)
                .hasSizeGreaterThan(10)
                .allSatisfy(phrase -> assertThat(phrase).containsOnlyKeys("en", "de", "fr", "it"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "429|{\"error\":\"Slowdown\"}|status 429",
                "200|<html>|no JSON object",
                "200|{\"translatedText\":[]}|no translatedText"
            })
    void aBadAnswerIsAFailureThatNamesItsCause(int badStatus, String body, String cause) {
        status = badStatus;
        answer = body;
        assertThatThrownBy(translator("", "10s").translate("Aiuto", null, "en")::join)
                .hasMessageContaining(cause);
    }

    @Test
    void sizesAreBounded() {
        answer = "{\"translatedText\":\"" + "x".repeat(300_000) + "\"}";
        Translator translator = translator("", "10s");
        assertThatThrownBy(translator.translate("Aiuto", null, "en")::join).hasMessageContaining("256 kB");
        assertThatThrownBy(translator.translate("x".repeat(10_001), null, "en")::join)
                .hasMessageContaining("longer than");
    }

    @Test
    void aStalledServiceIsGivenUpAndHoldsNoMoreThanTheBound() {
        mayAnswer.drainPermits();
        Translator translator = translator("", "2s");
        List<CompletableFuture<Translation>> stalled = Stream.generate(() -> translator.translate("Aiuto", null, "en"))
                .limit(LibreTranslate.MAX_IN_FLIGHT)
                .toList();
        assertThatThrownBy(translator.translate("Aiuto", null, "en")::join).hasMessageContaining("under way already");
        stalled.forEach(one -> assertThatThrownBy(one::join).hasMessageContaining("TimeoutException"));
        mayAnswer.release(1000);
        assertThat(translator.translate("Aiuto", null, "en").join().language()).isEqualTo("en");
    }

    private Translator translator(String path, String timeout) {
        return new Translator(
                Settings.of(Map.of(
                        "esrp.default-route",
                        "sip:psap@example.org",
                        "translation.url",
                        "http://127.0.0.1:" + service.getAddress().getPort() + path,
                        "translation.api-key",
                        "k",
                        "translation.timeout",
                        timeout)),
                () -> HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .build());
    }
}
