package org.beacon112.cli.chat;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Reads the certificates that {@code --ca} names. */
final class Authorities {
    private static final int MAX_BYTES = 1024 * 1024;
    private static final Pattern CERTIFICATE = Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*)-----END");

    private Authorities() {}

    /** Trusts the certificates in a PEM file (RFC 7468), and no others. */
    static SSLContext trusting(Path file) throws GeneralSecurityException {
        try {
            KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
            anchors.load(null, null);
            CertificateFactory x509 = CertificateFactory.getInstance("X.509");
            for (Matcher pem = CERTIFICATE.matcher(read(file)); pem.find(); ) {
                byte[] der = Base64.getMimeDecoder().decode(pem.group(1).getBytes(US_ASCII));
                anchors.setCertificateEntry(
                        String.valueOf(anchors.size()), x509.generateCertificate(new ByteArrayInputStream(der)));
            }
            if (anchors.size() == 0) {
                throw new GeneralSecurityException(file + " holds no certificate in PEM form");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(anchors);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException e) {
            throw new GeneralSecurityException(file + (Files.exists(file) ? " cannot be read" : " does not exist"), e);
        } catch (CertificateException | IllegalArgumentException e) {
            throw new GeneralSecurityException(file + " holds a damaged certificate", e);
        }
    }

    private static String read(Path file) throws IOException, GeneralSecurityException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        }
        if (bytes.length > MAX_BYTES) {
            throw new GeneralSecurityException(file + " is larger than 1 MiB");
        }
        StringBuilder text = new StringBuilder();
        Lines lines = new Lines(new ByteArrayInputStream(bytes));
        for (String line = lines.next(); line != null; line = lines.next()) {
            text.append(line);
        }
        return text.toString();
    }
}
