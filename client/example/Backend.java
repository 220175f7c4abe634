import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.cli.chat.app.Caller;
import org.beacon112.cli.chat.app.Chat;
import org.beacon112.cli.chat.app.ChatEvent;
import org.beacon112.cli.chat.app.Content;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.cli.chat.app.Server;
import org.beacon112.cli.chat.app.Timing;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.service.ServiceUrn;

/** An app provider's backend with one user in distress. Arguments: the BCF's host and port, and the ECRF's URL. */
public final class Backend {
    public static void main(String[] arguments) throws InterruptedException {
        Location here = Location.of(new Shape.Circle(new Position(46.948, 7.447), 20));
        Caller user = new Caller(Caller.temporaryUri(), "");

        // For the app's screen only: the chat does not wait for it.
        new Server(URI.create(arguments[2]), null, Duration.ofSeconds(10))
                .findService(here, ServiceUrn.SOS)
                .thenAccept(psap -> toApp("Responsible: " + psap.displayName()));

        BlockingQueue<ChatEvent> events = new LinkedBlockingQueue<>();
        Chat chat = Chat.open(
                new Border(arguments[0], Integer.parseInt(arguments[1]), null), // in production, an SSLContext
                new Opening(user, "urn:service:sos", here, "Ich bin gehörlos.", List.of("de", "fr")),
                Timing.DEFAULT,
                events::add);
        chat.send(new Content(List.of(new Wording("de", "Es brennt."), new Wording("fr", "Il y a le feu.")), List.of()));

        while (true) {
            ChatEvent event = events.take();
            if (event instanceof ChatEvent.Calling calling) {
                toApp("Calling: " + calling.callId());
            } else if (event instanceof ChatEvent.Started started) {
                toApp("Connected: " + started.psap());
            } else if (event instanceof ChatEvent.Received message) {
                toApp("PSAP: " + message.text());
                chat.acknowledge(message, DeliveryStatus.READ);
            } else if (event instanceof ChatEvent.Receipt receipt) {
                toApp("Message " + receipt.number() + ": " + receipt.status());
            } else if (event instanceof ChatEvent.Undelivered lost) {
                toApp("Not delivered: " + lost.text());
            } else if (event instanceof ChatEvent.Moving) {
                toApp("You are being handed over. What you write is kept.");
            } else if (event instanceof ChatEvent.Ended ended) {
                toApp(ended.explanation());
                return;
            }
        }
    }

    /** Stands for the provider's own channel to the phone. */
    private static void toApp(String line) {
        System.out.println(line);
    }
}
