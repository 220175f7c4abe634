package org.beacon112.ejb.stir;

import java.security.GeneralSecurityException;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.protocol.stir.IdentityException;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Reason;
import org.beacon112.protocol.stir.TnAuthorizationList;
import org.beacon112.settings.Settings;
import org.beacon112.settings.StirFiles;
import org.beacon112.settings.tls.CertificateNames;
import org.jspecify.annotations.Nullable;

/** Our key, and whose signatures we believe, as the files last held them. */
record Keyring(@Nullable Signer signer, Set<TrustAnchor> roots) {
    static Keyring read(Settings settings) {
        StirFiles files = StirFiles.read(settings);
        return new Keyring(
                files.own() == null ? null : Signer.of(files.own(), settings),
                files.roots().stream().map(root -> new TrustAnchor(root, null)).collect(Collectors.toSet()));
    }

    boolean trustsNobody() {
        return signer == null && roots.isEmpty();
    }

    /** @param chain the signer's certificate, and then any that lead to a root */
    void requireAuthority(List<X509Certificate> chain, Party orig, Instant now) throws IdentityException {
        X509Certificate certificate = chain.get(0);
        if (now.isBefore(certificate.getNotBefore().toInstant())
                || now.isAfter(certificate.getNotAfter().toInstant())) {
            throw unsupported("The signer's certificate has expired, or is not valid yet.");
        }
        if (signer != null && certificate.equals(signer.own().certificate())) {
            return;
        }
        if (!leadsToRoot(chain, now)) {
            throw unsupported("The signer's certificate is not from a trusted authority, or not for signing.");
        }
        if (!covers(certificate, orig)) {
            throw unsupported("The signer's certificate gives no authority over the caller's identity.");
        }
    }

    /** RFC 8226, 9 for a number, and RFC 8224, 8.4 for a URI. */
    private static boolean covers(X509Certificate certificate, Party orig) {
        return orig.isNumber()
                ? TnAuthorizationList.covers(certificate, orig.value())
                : SipAddress.parse(orig.value())
                        .filter(uri -> CertificateNames.of(certificate).contains(uri.host()))
                        .isPresent();
    }

    @SuppressWarnings("JavaUtilDate") // as the certificate API takes it
    private boolean leadsToRoot(List<X509Certificate> chain, Instant now) {
        X509CertSelector target = new X509CertSelector();
        target.setCertificate(chain.get(0));
        target.setKeyUsage(new boolean[] {true});
        try {
            PKIXBuilderParameters parameters = new PKIXBuilderParameters(roots, target);
            parameters.addCertStore(CertStore.getInstance("Collection", new CollectionCertStoreParameters(chain)));
            parameters.setDate(Date.from(now));
            parameters.setRevocationEnabled(false);
            CertPathBuilder.getInstance("PKIX").build(parameters);
            return true;
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    private static IdentityException unsupported(String description) {
        return new IdentityException(Reason.UNSUPPORTED_CREDENTIAL, description);
    }
}
