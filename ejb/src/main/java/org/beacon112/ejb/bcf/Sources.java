package org.beacon112.ejb.bcf;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.PageMode;
import org.beacon112.ejb.node.Secret;
import org.beacon112.protocol.sip.Ascii;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;

/** Derives Source Identifiers. They reveal nothing, and each proves that this installation made it. */
@Dependent
public class Sources {
    private static final int UNIQUE_DIGITS = 20;
    private static final int CHECK_DIGITS = 10;
    private static final int IPV6_NETWORK_BYTES = 8;
    private static final Pattern OURS = Pattern.compile("urn:emergency:uid:sourceid:([0-9a-f]{20})[0-9a-f]{10}:.*");

    private final String domain;
    private final UnaryOperator<String> derive;

    @Inject
    public Sources(Settings settings, Secret secret) {
        this(settings.get(Keys.DOMAIN), text -> secret.derive("source", text));
    }

    Sources(String domain, UnaryOperator<String> derive) {
        this.domain = domain;
        this.derive = derive;
    }

    /** Without a provider, From is anyone's claim: the address keeps a forger from having its victim shut out. */
    public Source of(Caller caller, Headers headers) {
        String provider = caller.path().provider();
        String origin = provider == null ? network(caller.path().address()) : "provider " + provider;
        String identity = identity(caller);
        boolean anonymous = provider != null && PageMode.isAnonymous(identity);
        String unique = derive.apply(origin + "\n" + (anonymous ? deviceOrCall(headers) : identity));
        return new Source(id(unique.substring(0, UNIQUE_DIGITS)), provider, origin, anonymous);
    }

    /** The identifier as we write it, if we made it. */
    public Optional<String> issued(String sourceId) {
        Matcher parts = OURS.matcher(sourceId.toLowerCase(Locale.ROOT));
        return parts.matches() ? Optional.of(id(parts.group(1))).filter(sourceId::equalsIgnoreCase) : Optional.empty();
    }

    private String id(String unique) {
        return Identifier.SOURCE.urn(unique + derive.apply(unique).substring(0, CHECK_DIGITS), domain);
    }

    /** The same however the asserted values are ordered, and whether a number is in a SIP or a tel URI. */
    private static String identity(Caller caller) {
        String uris = requireNonNullElse(caller.identity(), caller.uri());
        return uris.indexOf(' ') < 0
                ? party(uris)
                : Stream.of(uris.split(" ", -1))
                        .map(Sources::party)
                        .min(Comparator.comparing(PageMode::isAnonymous)
                                .thenComparing(party -> !isGlobalNumber(party))
                                .thenComparing(Comparator.naturalOrder()))
                        .orElseThrow();
    }

    private static String party(String uri) {
        return SipAddress.parse(uri)
                .map(address -> isGlobalNumber(address.dialString()) ? address.dialString() : address.addressOfRecord())
                .orElse(uri);
    }

    private static boolean isGlobalNumber(String text) {
        return text.startsWith("+") && Ascii.isDigits(text.substring(1), Integer.MAX_VALUE);
    }

    /** A phone without a SIM card gives its IMEI (RFC 7255). One report must not shut out all anonymous callers. */
    private static String deviceOrCall(Headers headers) {
        return headers.first("Contact")
                .flatMap(contact -> HeaderValue.parse(contact).parameter("+sip.instance"))
                .or(() -> Identifier.CALL.find(CallInfo.of(headers)))
                .or(() -> headers.first("Call-ID"))
                .orElse("");
    }

    /** Whoever has one IPv6 address has its whole /64. */
    private static String network(String address) {
        return address.indexOf(':') < 0
                ? address
                : Network.literal(address.replaceFirst("%.*", ""))
                        .map(InetAddress::getAddress)
                        .map(bytes -> HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, IPV6_NETWORK_BYTES)))
                        .orElse(address);
    }
}
