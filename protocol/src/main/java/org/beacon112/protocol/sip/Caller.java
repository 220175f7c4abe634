package org.beacon112.protocol.sip;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.beacon112.protocol.stir.VerstatParameter;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request (TS 103 698, 6.2.2).
 *
 * @param uri from From: where messages to the caller are addressed; it may change within a chat
 * @param identity the P-Asserted-Identity's URIs, separated by blanks; it may not change
 */
public record Caller(
        String uri, @Nullable String name, @Nullable String identity, ReturnPath path) {
    private static final int MAX_LENGTH = 1000;

    public static Caller of(Headers headers, ReturnPath path) {
        HeaderValue from = HeaderValue.parse(
                headers.first("From").map(VerstatParameter::without).orElse("sip:anonymous@anonymous.invalid"));
        StringJoiner asserted = new StringJoiner(" ");
        for (HeaderValue value : HeaderValue.list(headers.values("P-Asserted-Identity"))) {
            asserted.add(VerstatParameter.without(value.uri()));
        }
        String identity = asserted.toString();
        return new Caller(
                bounded(from.uri()),
                from.displayName().map(Caller::bounded).orElse(null),
                identity.isBlank() ? null : bounded(identity),
                path);
    }

    /**
     * Whether a later request may be from this caller: not where both have an asserted identity and these have no URI
     * in common, nor where a provider asserted this one's and the other comes through none.
     */
    public boolean mayBe(Caller other) {
        if (identity != null && other.identity == null && path.provider() != null && other.path.provider() == null) {
            return false;
        }
        return identity == null
                || other.identity == null
                || identity.equals(other.identity)
                || !Collections.disjoint(parties(), other.parties());
    }

    /** The same caller, now reached as {@code latest} says. The first asserted identity stays. */
    public Caller movedTo(Caller latest) {
        return new Caller(
                latest.uri,
                latest.name == null ? name : latest.name,
                identity == null ? latest.identity : identity,
                latest.path);
    }

    /** The one name that stands for this caller: the asserted identity, else From. */
    public String party() {
        return SipAddress.party(requireNonNullElse(identity, uri).split(" ", 2)[0]);
    }

    private List<String> parties() {
        return Arrays.stream(requireNonNullElse(identity, uri).split(" ", -1))
                .map(SipAddress::party)
                .toList();
    }

    private static String bounded(String text) {
        return text.substring(0, Math.min(text.length(), MAX_LENGTH));
    }
}
