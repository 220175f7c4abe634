package org.beacon112.it.desk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;

/**
 * The desk in Chromium. The server is a {@code ./beacon run} of its own, so that its queues are empty: the demo on the
 * embedded database, with a translation service, and with Geneva choosing its transfers.
 */
class DeskIT {
    private static Command server;
    private static TranslationService translationService;

    @BeforeAll
    static void startServer() throws IOException {
        Instance node = DeskScenario.NODE;
        Path demo = Checkout.HOME.resolve("demo");
        Path data = Files.createDirectories(node.data());
        Files.copy(demo.resolve("demo.geojson"), data.resolve("demo.geojson"));
        Files.writeString(
                data.resolve("beacon112.properties"),
                Files.readString(demo.resolve("beacon112.properties"))
                        + """

                        translation.url=http://127.0.0.1:%d
                        translation.timeout=1m
                        psap.geneva.accept-transfers=ask
                        """.formatted(node.port(TranslationService.PORT)));
        translationService = new TranslationService(node);
        server = Command.run(node);
        server.awaitReady();
    }

    @AfterAll
    static void stopServer() {
        server.stop();
        translationService.close();
    }

    static TranslationService translationService() {
        return translationService;
    }

    @Nested
    class Chats extends ChatScenarios {}

    @Nested
    class Calls extends CallScenarios {}

    @Nested
    class Messaging extends MessagingScenarios {}

    @Nested
    class Rooms extends RoomScenarios {}

    @Nested
    class Languages extends LanguageScenarios {}

    @Nested
    class Shift extends ShiftScenarios {}

    @Nested
    class Markup extends MarkupScenarios {}

    @Nested
    class Demo extends DemoScenarios {}

    /** Last, so that nobody has to clear its queue. */
    @Nested
    @Order(Integer.MAX_VALUE)
    class Crowd extends CrowdScenarios {}
}
