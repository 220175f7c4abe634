package org.beacon112.ejb.bcf;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Shared;
import org.beacon112.ejb.node.Secret;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A registrar (RFC 3261, 10.3) for apps that insist on one. No emergency needs it; a binding only helps to reach a
 * caller whose connection has changed.
 */
@Singleton
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Registrar {
    private static final int MAX_SECONDS = 3600;
    private static final int MAX_USERS = 100_000;
    private static final int MAX_CONTACTS = 5;
    private static final int MAX_CONTACT_LENGTH = 500;

    private record Binding(String contact, ReturnPath path, Instant expires) {}

    private record Bound(List<Binding> bindings) {}

    /** Each list is newest last. */
    private final Cache<String, List<Binding>> bindings = Caffeine.newBuilder()
            .maximumSize(MAX_USERS)
            .expireAfterWrite(Duration.ofSeconds(MAX_SECONDS))
            .executor(Runnable::run)
            .build();

    @Inject
    private Settings settings;

    @Inject
    private Secret secret;

    private volatile Shared<Bound> shared = Shared.nowhere();
    private DigestAuthentication digest;
    private Map<String, String> passwords;

    @PostConstruct
    void readUsers() {
        digest = new DigestAuthentication(settings.get(Keys.DOMAIN), text -> secret.derive("nonce", text));
        passwords = settings.get(Keys.REGISTRAR_USERS).map(PropertiesFile::read).orElse(Map.of());
    }

    public void join(@Observes Cluster.Joining cluster) {
        shared = cluster.state()
                .open("binding", Bound.class, (node, user, bound) -> bindings.put(user, bound.bindings()));
    }

    public Registration register(Headers headers, ReturnPath path) {
        SipAddress user = headers.first("To")
                .flatMap(to -> SipAddress.parse(HeaderValue.parse(to).uri()))
                .orElse(null);
        if (user == null) {
            return new Registration.Refused(400, "To is not a SIP URI");
        }
        Instant now = Instant.now();
        DigestAuthentication.Verdict verdict = isOpenFor(path)
                ? DigestAuthentication.Verdict.GOOD
                : digest.check(headers, user, passwords.get(user.addressOfRecord()), path, now);
        return switch (verdict) {
            case GOOD -> bind(user, headers, path, now);
            case MISSING -> new Registration.Challenged(digest.challenge(path, now, false));
            case STALE -> new Registration.Challenged(digest.challenge(path, now, true));
            case WRONG -> new Registration.Refused(403, "Wrong user or password");
        };
    }

    /** The ways by which this party has registered, newest first. */
    public List<ReturnPath> paths(String uri) {
        List<ReturnPath> paths = new ArrayList<>();
        SipAddress.parse(uri)
                .ifPresent(user -> current(bindings.getIfPresent(user.addressOfRecord()), Instant.now())
                        .forEach(binding -> paths.add(0, binding.path())));
        return paths;
    }

    private boolean isOpenFor(ReturnPath path) {
        return settings.get(Keys.TRUST_LOOPBACK)
                && Network.literal(path.address())
                        .filter(InetAddress::isLoopbackAddress)
                        .isPresent();
    }

    private Registration bind(SipAddress user, Headers headers, ReturnPath path, Instant now) {
        List<HeaderValue> contacts = HeaderValue.list(headers.values("Contact"));
        if (contacts.stream().anyMatch(contact -> contact.uri().length() > MAX_CONTACT_LENGTH)) {
            return new Registration.Refused(400, "Contact is longer than " + MAX_CONTACT_LENGTH + " characters");
        }
        List<Binding> bound = bindings.asMap().compute(user.addressOfRecord(), (key, before) -> {
            List<Binding> after = current(before, now);
            for (HeaderValue contact : contacts) {
                boolean all = contact.uri().equals("*");
                after.removeIf(binding -> all || binding.contact().equals(contact.uri()));
                int seconds = seconds(contact.parameter("expires").or(() -> headers.first("Expires")));
                if (!all && seconds > 0) {
                    after.add(new Binding(contact.uri(), path, now.plusSeconds(seconds)));
                }
            }
            return List.copyOf(after.subList(Math.max(0, after.size() - MAX_CONTACTS), after.size()));
        });
        shared.share(user.addressOfRecord(), new Bound(bound), Duration.ofSeconds(MAX_SECONDS));
        return new Registration.Accepted(bound.stream()
                .map(binding -> "<" + binding.contact() + ">;expires="
                        + Duration.between(now, binding.expires()).toSeconds())
                .toList());
    }

    private static List<Binding> current(@Nullable List<Binding> known, Instant now) {
        List<Binding> current = new ArrayList<>(requireNonNullElse(known, List.of()));
        current.removeIf(binding -> !binding.expires().isAfter(now));
        return current;
    }

    private static int seconds(Optional<String> asked) {
        return asked.map(String::strip)
                .filter(text -> text.matches("\\d{1,9}"))
                .map(text -> Math.min(Integer.parseInt(text), MAX_SECONDS))
                .orElse(MAX_SECONDS);
    }
}
