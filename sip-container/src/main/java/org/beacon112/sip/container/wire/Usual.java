package org.beacon112.sip.container.wire;

import gov.nist.core.Host;
import gov.nist.core.HostPort;
import gov.nist.core.NameValue;
import gov.nist.javax.sip.address.AddressImpl;
import gov.nist.javax.sip.address.GenericURI;
import gov.nist.javax.sip.address.SipUri;
import gov.nist.javax.sip.header.AddressParametersHeader;
import gov.nist.javax.sip.header.From;
import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.header.To;
import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.header.ViaList;
import java.text.ParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual forms of what every message has, several times as fast as JAIN-SIP's lexers and into the same
 * objects. Any other form gives null, and is left to them.
 */
public final class Usual {
    private static final int MAX_PORT = 65_535;
    private static final boolean[] DIGIT = set("0123456789");
    static final String ALPHANUMERIC = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final boolean[] HOST = set(ALPHANUMERIC + ".-");
    private static final boolean[] WORD = set(ALPHANUMERIC + ".-_+");
    private static final boolean[] URN = set(ALPHANUMERIC + ".-:");
    private static final boolean[] NAME = set(ALPHANUMERIC + ".-_+ ");

    private final String text;
    private int at;
    private boolean failed;

    private Usual(String text) {
        this.text = text;
    }

    public static @Nullable GenericURI uri(String text) {
        try {
            Usual in = new Usual(text);
            return in.ifWhole(in.uri());
        } catch (ParseException e) {
            return null;
        }
    }

    static @Nullable SIPHeader header(String name, String value) throws ParseException {
        Usual in = new Usual(value);
        return switch (name) {
            case "Via" -> in.ifWhole(in.vias());
            case "From" -> in.ifWhole(in.party(new From()));
            case "To" -> in.ifWhole(in.party(new To()));
            default -> null;
        };
    }

    private <T> @Nullable T ifWhole(T read) {
        return failed || at < text.length() ? null : read;
    }

    private ViaList vias() throws ParseException {
        ViaList vias = new ViaList();
        do {
            Via via = new Via();
            expect("SIP/2.0/");
            via.getSentProtocol().setTransport(run(HOST));
            expect(" ");
            via.setSentBy(hostPort());
            while (skip(";")) {
                String name = run(WORD).toLowerCase(Locale.ROOT);
                String value = skip("=") ? run(WORD) : null;
                failed |= value == null && name.equals(Via.BRANCH);
                via.setParameter(new NameValue(name, value));
            }
            vias.add(via);
        } while (!failed && skip(", "));
        return vias;
    }

    private SIPHeader party(AddressParametersHeader header) throws ParseException {
        AddressImpl address = new AddressImpl();
        if (skip("\"")) {
            address.setDisplayName(run(NAME).strip());
            expect("\" ");
        }
        expect("<");
        address.setAddressType(AddressImpl.NAME_ADDR);
        address.setURI(uri());
        expect(">");
        header.setAddress(address);
        if (skip(";tag=")) {
            header.setParameter(new NameValue("tag", run(WORD)));
        }
        return header;
    }

    private GenericURI uri() throws ParseException {
        if (text.startsWith("urn:", at)) {
            return new GenericURI(run(URN));
        }
        expect("sip:");
        SipUri uri = new SipUri();
        int user = end(WORD);
        if (text.startsWith("@", user)) {
            uri.setUser(run(WORD));
            at++;
        }
        uri.setHostPort(hostPort());
        while (skip(";")) {
            String name = run(WORD);
            uri.setUriParameter(skip("=") ? new NameValue(name, run(WORD), false) : new NameValue(name, "", true));
        }
        return uri;
    }

    private HostPort hostPort() {
        HostPort hostPort = new HostPort();
        hostPort.setHost(new Host(run(HOST)));
        if (skip(":")) {
            long port = Head.number(run(DIGIT));
            failed |= port < 1 || port > MAX_PORT;
            hostPort.setPort((int) port);
        }
        return hostPort;
    }

    /** One or more of those characters. */
    private String run(boolean[] allowed) {
        int start = at;
        at = end(allowed);
        failed |= at == start;
        return text.substring(start, at);
    }

    private int end(boolean[] allowed) {
        int end = at;
        while (end < text.length() && text.charAt(end) < allowed.length && allowed[text.charAt(end)]) {
            end++;
        }
        return end;
    }

    private boolean skip(String literal) {
        boolean there = text.startsWith(literal, at);
        at += there ? literal.length() : 0;
        return there;
    }

    private void expect(String literal) {
        failed |= !skip(literal);
    }

    static boolean[] set(String ascii) {
        boolean[] set = new boolean[128];
        ascii.chars().forEach(c -> set[c] = true);
        return set;
    }
}
