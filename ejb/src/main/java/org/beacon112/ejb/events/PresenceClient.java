package org.beacon112.ejb.events;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.ejb.events.SubscriberLink.Dialog;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.Rates;
import org.beacon112.protocol.event.SubscriptionState;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;

/** Dereferences another server's SIP location URI, by a SUBSCRIBE that asks for one NOTIFY (TS 103 479, 6.5.3.3). */
@ApplicationScoped
public class PresenceClient {
    private static final Pattern SCHEME = Pattern.compile("(?i)(?:sips?|pres):.*");
    /** The caller wrote the URI: no parameter but the transport may steer the request. */
    private static final Pattern PLAIN =
            Pattern.compile("(?i)(sips?|pres)(:[^@\\s<>?]+@[^;?\\s]+)(?:.*?(;transport=(?:udp|tcp|tls)))?.*");

    private static final int MAX_WAITING = 4096;

    /** By host. */
    private final Map<String, Integer> waiting = new HashMap<>();

    @Inject
    private Settings settings;

    @Inject
    private Timers timers;

    @Inject
    private Subscriber subscriber;

    @Inject
    private Fetcher fetcher;

    @Inject
    private LocalPsaps localPsaps;

    private int allWaiting;

    public static boolean takes(String uri) {
        return SCHEME.matcher(uri).matches();
    }

    /** The PIDF-LO, empty if that server knows no location; or a {@link FetchException}. Only listed hosts are asked. */
    public CompletableFuture<byte[]> fetch(String uri, Duration deadline) {
        CompletableFuture<byte[]> document = new CompletableFuture<>();
        Matcher plain = PLAIN.matcher(uri);
        String target = plain.matches()
                ? plain.group(1).replaceFirst("(?i)pres", "sip")
                        + plain.group(2)
                        + requireNonNullElse(plain.group(3), "")
                : "";
        SipAddress address = SipAddress.parse(target).orElse(null);
        if (address == null || localPsaps.isOwn(target)) {
            document.completeExceptionally(new FetchException("the reference is not the SIP URI of another server"));
            return document;
        }
        boolean secure = address.scheme().equals("sips")
                || target.toLowerCase(Locale.ROOT).endsWith("=tls");
        String host = address.host() + ":" + (address.port() != 0 ? address.port() : secure ? 5061 : 5060);
        if (fetcher.allows("http://" + host)) {
            timers.execute(() -> ask(target, host, deadline, document));
        } else {
            document.completeExceptionally(
                    new FetchException(host + " is not among the hosts in " + LisKeys.FETCH_HOSTS.name()));
        }
        return document;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // only cleans up
    private void ask(String target, String host, Duration deadline, CompletableFuture<byte[]> document) {
        Consumer<String> fail = cause -> document.completeExceptionally(new FetchException(host + " " + cause));
        SubscriberLink link = subscriber.link();
        if (link == null
                || allWaiting >= MAX_WAITING
                || waiting.getOrDefault(host, 0) >= settings.get(LisKeys.FETCH_PER_HOST)) {
            fail.accept("cannot be asked now, since SIP is down or too many requests are waiting");
            return;
        }
        allWaiting++;
        waiting.merge(host, 1, Integer::sum);
        Future<?> timeout = timers.schedule(deadline, () -> fail.accept("did not answer in time"));
        Dialog dialog = link.open(target, EventPackage.PRESENCE, Rates.NONE, (state, body) -> {
            if (body.length > 0 || state instanceof SubscriptionState.Terminated) {
                document.complete(body);
            }
        });
        document.whenCompleteAsync(
                (body, failure) -> {
                    allWaiting--;
                    waiting.computeIfPresent(host, (name, count) -> count == 1 ? null : count - 1);
                    timeout.cancel(false);
                    dialog.close();
                },
                timers);
        dialog.subscribe(Duration.ZERO, answer -> {
            if (answer.status() >= 300) {
                fail.accept("answered SUBSCRIBE with " + answer.status());
            }
        });
    }
}
