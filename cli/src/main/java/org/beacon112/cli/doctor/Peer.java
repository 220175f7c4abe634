package org.beacon112.cli.doctor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.settings.AccessKeys;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.BridgeKeys;
import org.beacon112.settings.EventKeys;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.PsapKeys;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.TlsKeys;
import org.beacon112.settings.TranslationKeys;

/**
 * Another server that the settings lead to.
 *
 * @param setting the first that names it
 * @param transport {@code udp}, {@code tcp}, {@code tls}, or another that SIP may name
 */
record Peer(String setting, boolean sip, String transport, String host, int port) {
    /** The settings that name a server to which the node connects, and not one of its own addresses. */
    private static final List<Key<?>> OUTGOING = List.of(
            Keys.DEFAULT_ROUTE,
            QueueKeys.LAST_RESORT,
            QueueKeys.MEMBERS,
            BorderKeys.ESRPS,
            BorderKeys.PROVIDER_TRUNK,
            BorderKeys.BAD_ACTOR_SERVICE,
            PsapKeys.PARTNER_ROUTE,
            PsapKeys.PARTNER_URI,
            PsapKeys.PARTNER_URL,
            EventKeys.WATCH,
            EventKeys.DEQUEUE_QUEUE,
            EventKeys.DEQUEUE_URL,
            BridgeKeys.OCIF,
            Keys.REMOTE_ECRF,
            Keys.LOST_SERVERS,
            LisKeys.OUTSIDE,
            LisKeys.SERVER_URL,
            TlsKeys.STIR_SERVICE,
            TranslationKeys.URL,
            AccessKeys.OIDC_ISSUER);

    private static final Pattern ADDRESS = Pattern.compile(
            "(?i)\\b(sips?|https?):(?://)?(?:[^@/\\s,]*@)?(\\[[0-9a-f:.]+]|[\\w.-]+)(?::(\\d{1,5}))?([^\\s,]*)");
    private static final Pattern TRANSPORT = Pattern.compile("(?i);transport=(\\w+)");

    /** Each address once. */
    static List<Peer> all(Map<String, String> settings) {
        String domain = settings.getOrDefault(Keys.DOMAIN.name(), Keys.DOMAIN.fallback());
        Map<String, Peer> peers = new LinkedHashMap<>();
        for (Key<?> key : OUTGOING) {
            settings.forEach((name, value) -> key.match(name)
                    // A partner with a route is never reached at its public URI.
                    .filter(id -> !key.equals(PsapKeys.PARTNER_URI)
                            || settings.getOrDefault(
                                            PsapKeys.PARTNER_ROUTE.of(id).name(), "")
                                    .isEmpty())
                    .ifPresent(id -> ADDRESS.matcher(value)
                            .results()
                            .filter(uri -> !isOwnPsap(uri, domain))
                            .map(uri -> of(name, uri))
                            .forEach(peer -> peers.putIfAbsent(peer.address(), peer))));
        }
        return List.copyOf(peers.values());
    }

    /** Without a user or a password. */
    String address() {
        return sip
                ? "sip:" + host + ":" + port + ";transport=" + transport
                : (transport.equals("tls") ? "https://" : "http://") + host + ":" + port;
    }

    private static boolean isOwnPsap(MatchResult uri, String domain) {
        return uri.group(1).equalsIgnoreCase("sip") && uri.group(2).equalsIgnoreCase(domain) && uri.group(3) == null;
    }

    private static Peer of(String setting, MatchResult uri) {
        String scheme = uri.group(1).toLowerCase(Locale.ROOT);
        boolean sip = scheme.startsWith("sip");
        Matcher named = TRANSPORT.matcher(uri.group(4));
        String plain = !sip ? "tcp" : named.find() ? named.group(1).toLowerCase(Locale.ROOT) : "udp";
        String transport = scheme.endsWith("s") ? "tls" : plain;
        boolean secure = transport.equals("tls");
        int usual = sip ? (secure ? 5061 : 5060) : (secure ? 443 : 80);
        return new Peer(
                setting, sip, transport, uri.group(2), uri.group(3) == null ? usual : Integer.parseInt(uri.group(3)));
    }
}
