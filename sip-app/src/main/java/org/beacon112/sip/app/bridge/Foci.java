package org.beacon112.sip.app.bridge;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipAddress;

/** A node's conferences, by their URIs and their dialogs. Any thread may look one up. */
final class Foci {
    private static final Pattern USER = Pattern.compile("conf-\\p{XDigit}{32}");
    private static final Pattern FACTORY = Pattern.compile("(?i)conf(?:erence)?-factory");
    private static final SecureRandom RANDOM = new SecureRandom();

    final Surroundings node;

    private final Map<String, Focus> byUser = new ConcurrentHashMap<>();
    private final Map<List<String>, Leg> byDialog = new ConcurrentHashMap<>();

    Foci(Surroundings node) {
        this.node = node;
    }

    static String newUser() {
        byte[] secret = new byte[16];
        RANDOM.nextBytes(secret);
        return "conf-" + HexFormat.of().formatHex(secret);
    }

    /** Whether it has the form of a conference's URI. */
    static boolean isConference(String uri) {
        return USER.matcher(user(uri)).matches();
    }

    static boolean isFactory(String uri) {
        return FACTORY.matcher(user(uri)).matches();
    }

    Optional<Focus> at(String uri) {
        return Optional.ofNullable(byUser.get(user(uri)));
    }

    /** RFC 3891, 3. */
    Optional<Leg> replacedBy(Headers invite) {
        return invite.first("Replaces")
                .map(HeaderValue::parse)
                .flatMap(replaces -> Optional.ofNullable(byDialog.get(List.of(
                                replaces.value(), replaces.parameter("to-tag").orElse(""))))
                        .filter(leg -> replaces.parameter("from-tag")
                                .equals(Optional.of(leg.dialog.id().get(2)))));
    }

    List<Focus> list() {
        return List.copyOf(byUser.values());
    }

    /** Completes when every BYE has its response. */
    CompletableFuture<Void> endAll() {
        CompletableFuture<?>[] gone = byDialog.values().stream().map(Leg::gone).toArray(CompletableFuture<?>[]::new);
        list().forEach(focus -> focus.end(CallLeg.Ending.BROKEN));
        return CompletableFuture.allOf(gone);
    }

    void add(Focus focus) {
        if (!focus.isOver()) {
            byUser.put(focus.user, focus);
        }
    }

    void remove(Focus focus) {
        byUser.remove(focus.user);
    }

    void add(Leg leg) {
        byDialog.put(leg.dialog.id().subList(0, 2), leg);
    }

    void remove(Leg leg) {
        byDialog.remove(leg.dialog.id().subList(0, 2));
    }

    private static String user(String uri) {
        return SipAddress.parse(uri).map(SipAddress::user).orElse("");
    }
}
