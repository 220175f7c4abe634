package org.beacon112.sip.app.bcf;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.beacon112.ejb.bcf.Domains;
import org.beacon112.ejb.bcf.Provider;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.node.Secret;
import org.beacon112.protocol.sip.Ascii;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.sip.container.HeaderLines;
import org.jspecify.annotations.Nullable;

/** Keeps inner addresses out of what leaves, and puts them back where the other side returns what it was shown. */
final class Masks {
    private static final int CAPACITY = 100_000;
    private static final int MAX_REMEMBERED_LENGTH = 1000;
    private static final Duration DIALOG_IDLE = Duration.ofHours(12);
    private static final Duration TRANSACTION_IDLE = Duration.ofMinutes(1);
    private static final String CALL_ID = "Call-ID";
    private static final Pattern WARNING_AGENT = Pattern.compile("(^|\"\\s*+,\\s*+)(\\d{3})\\s++[^\\s\"]++");

    /** They tell of nothing but the way through the network. */
    private static final List<String> DROPPED =
            List.of("History-Info", "Diversion", "Path", "Service-Route", Provider.HEADER);

    /** The container's, the other side's own, or signed. */
    private static final Set<String> KEPT = Set.of(
            "via route record-route from to call-id cseq max-forwards date identity replaces in-reply-to target-dialog"
                    .split(" ", -1));

    /** A URI of an inner party, and what the other side was shown for it. */
    private record Alias(String real, String shown) {
        boolean hides() {
            return !real.equals(shown);
        }

        String hide(String value) {
            return value.replace(real, shown);
        }

        String restore(String value) {
            return value.replace(shown, real);
        }
    }

    /** A transaction or dialog that an inner party began, with the URIs of its first From and To. */
    private record Begun(String callId, Alias party, Alias callee) {}

    private final Cache<String, Begun> dialogs = table(DIALOG_IDLE);
    private final Cache<String, Begun> transactions = table(TRANSACTION_IDLE);
    private final Cache<String, Alias> replyToByChat = table(DIALOG_IDLE);
    private final String salt = Secret.randomToken();
    private final Domains domains;

    Masks(Domains domains) {
        this.domains = domains;
    }

    void hide(HeaderLines message) {
        if (message.first("CSeq").endsWith("REGISTER")) {
            return;
        }
        DROPPED.forEach(message::remove);
        rememberReplyTo(message);
        hideOriginator(message);
        String start = message.startLine();
        int status = start.indexOf(' ') + 1;
        boolean redirects = message.isResponse() && !start.startsWith("1", status) && !start.startsWith("2", status);
        if (message.isResponse() || domains.isInnerListener(target(message))) {
            message.setStartLine(start.substring(0, status) + domains.outward(start.substring(status)));
        }
        message.editAll((name, value) -> hideValue(name.toLowerCase(Locale.ROOT), value, redirects));
    }

    private String hideValue(String name, String value, boolean redirects) {
        return switch (name) {
            case "contact" -> redirects ? domains.outward(value) : value;
            case "warning" -> domains.outward(WARNING_AGENT.matcher(value).replaceAll("$1$2 beacon112"));
            case "call-info" -> hideUrls(value);
            default -> KEPT.contains(name) || name.startsWith("content-") ? value : domains.outward(value);
        };
    }

    void restore(HeaderLines message) {
        String party = message.isResponse() ? "From" : "To";
        Begun begun = begun(message.first(CALL_ID), message.first(party));
        if (begun != null) {
            message.set(CALL_ID, List.of(begun.callId()));
            message.edit(party, begun.party()::restore);
            message.edit(other(party), begun.callee()::restore);
        }
        String[] start = replyToByChat.estimatedSize() == 0
                ? new String[0]
                : message.startLine().split(" ", -1);
        if (start.length == 3 && start[0].equals("MESSAGE")) {
            Identifier.CALL
                    .find(CallInfo.of(message::values))
                    .map(replyToByChat::getIfPresent)
                    .filter(alias -> SipAddress.party(alias.shown()).equals(SipAddress.party(start[1])))
                    .ifPresent(alias -> message.setStartLine(start[0] + " " + alias.real() + " " + start[2]));
        }
    }

    /** From and Call-ID are an inner party's only where it sent the first request. */
    private void hideOriginator(HeaderLines message) {
        String party = message.isResponse() ? "To" : "From";
        String callId = message.first(CALL_ID);
        boolean initial = !message.isResponse() && tag(message.first("To")).isEmpty();
        if (!initial && dialogs.estimatedSize() + transactions.estimatedSize() == 0) {
            return;
        }
        String shownId = domains.outward(callId).equals(callId) ? callId : Digests.fingerprint(salt + callId);
        String value = message.first(party);
        Begun begun = initial ? new Begun(callId, alias(value), callee(message)) : begun(shownId, value);
        if (begun == null
                || (shownId.equals(callId)
                        && !begun.party().hides()
                        && !begun.callee().hides())) {
            return;
        }
        if (initial) {
            (message.startLine().startsWith("INVITE ") ? dialogs : transactions).put(key(shownId, value), begun);
        }
        message.set(CALL_ID, List.of(shownId));
        message.edit(party, begun.party()::hide);
        message.edit(other(party), begun.callee()::hide);
    }

    /** To may still name the inner element at which the callee was dialled. */
    private Alias callee(HeaderLines request) {
        Alias callee = alias(request.first("To"));
        boolean own = host(callee.real()).equals(host(target(request))) && !domains.isInnerListener(callee.real());
        return own ? new Alias(callee.real(), callee.real()) : callee;
    }

    private static String host(String uri) {
        return SipAddress.parse(uri).map(SipAddress::host).orElse("");
    }

    private static String target(HeaderLines request) {
        String line = request.startLine();
        return line.substring(line.indexOf(' ') + 1, Math.max(line.lastIndexOf(' '), line.indexOf(' ') + 1));
    }

    private static String other(String party) {
        return party.equals("From") ? "To" : "From";
    }

    private void rememberReplyTo(HeaderLines message) {
        String value = message.first("Reply-To");
        if (value.isEmpty() || value.length() > MAX_REMEMBERED_LENGTH) {
            return;
        }
        Alias alias = alias(value);
        Identifier.CALL.find(CallInfo.of(message::values)).ifPresent(callId -> {
            if (!alias.hides() || domains.inward(alias.shown()).isPresent()) {
                replyToByChat.invalidate(callId);
            } else {
                replyToByChat.put(callId, alias);
            }
        });
    }

    /** Identifiers must come back as they are. */
    private String hideUrls(String line) {
        String hidden = line;
        for (HeaderValue info : HeaderValue.list(List.of(line))) {
            if (!Ascii.has(info.uri(), 0, "urn:") && !Ascii.has(info.uri(), 0, "cid:")) {
                hidden = hidden.replace(info.uri(), domains.outward(info.uri()));
            }
        }
        return hidden;
    }

    private Alias alias(String address) {
        String uri = HeaderValue.parse(address).uri();
        return new Alias(uri, domains.outward(uri));
    }

    private @Nullable Begun begun(String shownId, String party) {
        if (dialogs.estimatedSize() + transactions.estimatedSize() == 0
                || tag(party).isEmpty()) {
            return null;
        }
        String key = key(shownId, party);
        Begun dialog = dialogs.getIfPresent(key);
        return dialog == null ? transactions.getIfPresent(key) : dialog;
    }

    private static String key(String shownId, String party) {
        return shownId + " " + tag(party);
    }

    private static String tag(String party) {
        return HeaderValue.parse(party).parameter("tag").orElse("");
    }

    private static <T> Cache<String, T> table(Duration idle) {
        return Caffeine.newBuilder()
                .maximumSize(CAPACITY)
                .expireAfterAccess(idle)
                .executor(Runnable::run)
                .build();
    }
}
