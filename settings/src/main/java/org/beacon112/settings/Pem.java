package org.beacon112.settings;

import java.util.ArrayList;
import java.util.Base64;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.nio.file.Path;
import java.util.regex.Pattern;

import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;

/** RFC 7468. A file may be in any encoding, and hold any text around its blocks. */
public final class Pem {
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(?:([^-]*)-----END \\1)?");

    private Pem() {}

    /** @throws SettingsException unless the file holds certificates, all of them whole */
    public static List<X509Certificate> certificates(Path file) {
        List<X509Certificate> certificates;
        try {
            certificates = certificates(PropertiesFile.bytes(file));
        } catch (CertificateException e) {
            throw new SettingsException("The file " + file + " holds a damaged certificate.");
        }
        if (certificates.isEmpty()) {
            throw new SettingsException("The file " + file + " holds no certificate in PEM form.");
        }
        return certificates;
    }

    public static List<X509Certificate> certificates(byte[] pem) throws CertificateException {
        CertificateFactory x509 = CertificateFactory.getInstance("X.509");
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            for (byte[] der : blocks(pem, "CERTIFICATE")) {
                certificates.add((X509Certificate) x509.generateCertificate(new ByteArrayInputStream(der)));
            }
        } catch (IllegalArgumentException e) {
            throw new CertificateException(e);
        }
        return certificates;
    }

    /** @throws SettingsException unless the file holds the key of this certificate, as unencrypted PKCS #8 */
    public static PrivateKey key(Path file, X509Certificate certificate) {
        try {
            List<byte[]> keys = blocks(PropertiesFile.bytes(file), "PRIVATE KEY");
            if (keys.isEmpty()) {
                throw new SettingsException("The file " + file + " holds no key that begins with BEGIN PRIVATE KEY;"
                        + " \"openssl pkey\" converts other forms.");
            }
            PrivateKey key = KeyFactory.getInstance(certificate.getPublicKey().getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
            if (belongs(key, certificate)) {
                return key;
            }
            throw new SettingsException("The key in " + file + " does not belong to its certificate.");
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new SettingsException("The key in " + file + " is damaged, or not of its certificate's kind.");
        }
    }

    public static String encode(List<X509Certificate> certificates) {
        StringBuilder text = new StringBuilder();
        try {
            for (X509Certificate certificate : certificates) {
                text.append(encode("CERTIFICATE", certificate.getEncoded()));
            }
        } catch (CertificateException e) {
            throw new IllegalArgumentException(e);
        }
        return text.toString();
    }

    public static String encode(PrivateKey key) {
        return encode("PRIVATE KEY", key.getEncoded());
    }

    private static String encode(String label, byte[] der) {
        String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN " + label + "-----\n" + lines + "\n-----END " + label + "-----\n";
    }

    static boolean isPem(byte[] bytes) {
        return BLOCK.matcher(ascii(bytes)).find();
    }

    /** Takes the word of the file for kinds of key other than EC and RSA. */
    static boolean belongs(PrivateKey key, X509Certificate certificate) throws GeneralSecurityException {
        String algorithm = Map.of("EC", "SHA256withECDSA", "RSA", "SHA256withRSA").get(key.getAlgorithm());
        if (algorithm == null) {
            return true;
        }
        Signature signature = Signature.getInstance(algorithm);
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(certificate.getPublicKey());
        return signature.verify(signed);
    }

    private static List<byte[]> blocks(byte[] pem, String label) {
        List<byte[]> blocks = new ArrayList<>();
        Matcher block = BLOCK.matcher(ascii(pem));
        while (block.find()) {
            if (block.group(1).equals(label)) {
                Type.require(block.group(2) != null);
                blocks.add(Base64.getMimeDecoder().decode(block.group(2)));
            }
        }
        return blocks;
    }

    /** PEM is ASCII, to which UTF-16 adds only zero bytes. */
    private static String ascii(byte[] bytes) {
        return new String(bytes, ISO_8859_1).replace("\0", "");
    }
}
