package org.beacon112.cli.run;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import org.beacon112.settings.Network;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.TlsFiles.KeyAndChain;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERIA5String;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERTaggedObject;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.jspecify.annotations.Nullable;

/** Makes P-256 keys with certificates that last ten years. */
final class Issuer {
    private static final ASN1ObjectIdentifier TN_AUTHORIZATION_LIST = new ASN1ObjectIdentifier("1.3.6.1.5.5.7.1.26");

    private Issuer() {}

    /** Its name is unique, so that one client can trust the authorities of several nodes. */
    static KeyAndChain authority() throws IOException {
        return issue(
                "Beacon112 CA " + UUID.randomUUID(),
                null,
                Extension.create(Extension.basicConstraints, true, new BasicConstraints(0)),
                Extension.create(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign)));
    }

    /** For a node, which is both server and client. */
    static KeyAndChain node(KeyAndChain authority, List<String> names) throws IOException {
        return tls(authority, names, KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth);
    }

    static KeyAndChain client(KeyAndChain authority, String name) throws IOException {
        return tls(authority, List.of(name), KeyPurposeId.id_kp_clientAuth);
    }

    /** Self-signed: each node of a cluster shows it, and trusts it alone. */
    static KeyAndChain cluster() throws IOException {
        return issue(
                "Beacon112 cluster " + UUID.randomUUID(),
                null,
                Extension.create(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature)));
    }

    /** Self-signed, with a service provider code (RFC 8226, 9) that stands for any number. */
    static KeyAndChain stir() throws IOException {
        return issue(
                "SHAKEN DEMO",
                null,
                Extension.create(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature)),
                Extension.create(
                        TN_AUTHORIZATION_LIST,
                        false,
                        new DERSequence(new DERTaggedObject(0, new DERIA5String("DEMO")))));
    }

    private static KeyAndChain tls(KeyAndChain authority, List<String> names, KeyPurposeId... purposes)
            throws IOException {
        GeneralName[] alternatives = names.stream()
                .map(name -> new GeneralName(
                        Network.literal(name).isPresent() ? GeneralName.iPAddress : GeneralName.dNSName, name))
                .toArray(GeneralName[]::new);
        return issue(
                names.get(0),
                authority,
                Extension.create(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature)),
                Extension.create(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes)),
                Extension.create(Extension.subjectAlternativeName, false, new GeneralNames(alternatives)));
    }

    private static KeyAndChain issue(String name, @Nullable KeyAndChain authority, Extension... extensions)
            throws IOException {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            KeyPair pair = generator.generateKeyPair();
            // A common name has at most 64 characters; the alternative names are what counts.
            X500Name subject = new X500NameBuilder()
                    .addRDN(BCStyle.CN, name.substring(0, Math.min(name.length(), 64)))
                    .build();
            Instant now = Instant.now();
            X509v3CertificateBuilder builder = new JcaX509v3CertificateBuilder(
                    authority == null
                            ? subject
                            : X500Name.getInstance(authority
                                    .certificate()
                                    .getSubjectX500Principal()
                                    .getEncoded()),
                    new BigInteger(127, new SecureRandom()),
                    Date.from(now.minus(Duration.ofDays(1))),
                    Date.from(now.plus(Duration.ofDays(3650))),
                    subject,
                    pair.getPublic());
            JcaX509ExtensionUtils identifiers = new JcaX509ExtensionUtils();
            builder.addExtension(
                    Extension.subjectKeyIdentifier, false, identifiers.createSubjectKeyIdentifier(pair.getPublic()));
            builder.addExtension(
                    Extension.authorityKeyIdentifier,
                    false,
                    identifiers.createAuthorityKeyIdentifier(
                            authority == null
                                    ? pair.getPublic()
                                    : authority.certificate().getPublicKey()));
            for (Extension extension : extensions) {
                builder.addExtension(extension);
            }
            X509Certificate certificate = new JcaX509CertificateConverter()
                    .getCertificate(builder.build(new JcaContentSignerBuilder("SHA256withECDSA")
                            .build(authority == null ? pair.getPrivate() : authority.key())));
            return new KeyAndChain(
                    pair.getPrivate(),
                    authority == null ? List.of(certificate) : List.of(certificate, authority.certificate()));
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new SettingsException("No certificate could be made: " + e.getMessage() + ".");
        }
    }
}
