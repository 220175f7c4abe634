package org.beacon112.settings.tls;

import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;

/** The names that a certificate stands for (RFC 5922, 7.1), in lower case. A wildcard stands for nothing else. */
public final class CertificateNames {
    private static final Set<Integer> DNS_URI_AND_IP = Set.of(2, 6, 7);

    private CertificateNames() {}

    /** None if they are malformed. */
    public static Set<String> of(X509Certificate certificate) {
        try {
            return parse(certificate);
        } catch (CertificateParsingException | InvalidNameException e) {
            return Set.of();
        }
    }

    private static Set<String> parse(X509Certificate certificate)
            throws CertificateParsingException, InvalidNameException {
        Collection<List<?>> alternatives = certificate.getSubjectAlternativeNames();
        Stream<String> names = alternatives == null
                ? commonNames(certificate)
                : alternatives.stream()
                        .filter(name -> DNS_URI_AND_IP.contains((Integer) name.get(0)))
                        .map(name -> name.get(1).toString());
        Set<String> ordered = names.map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("^sip:([^@:;]+)$", "$1"))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return Collections.unmodifiableSet(ordered);
    }

    private static Stream<String> commonNames(X509Certificate certificate) throws InvalidNameException {
        return new LdapName(certificate.getSubjectX500Principal().getName())
                .getRdns().stream()
                        .filter(part -> part.getType().equalsIgnoreCase("CN"))
                        .map(part -> part.getValue().toString());
    }
}
