package org.beacon112.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

    /** @throws SettingsException unless the file holds the key of this certificate, unencrypted */
    public static PrivateKey key(Path file, X509Certificate certificate) {
        try {
            byte[] pem = PropertiesFile.bytes(file);
            String algorithm = certificate.getPublicKey().getAlgorithm();
            boolean encrypted = ascii(pem).contains("ENCRYPTED");
            byte[] der = Stream.concat(
                            blocks(pem, "PRIVATE KEY").stream(),
                            (encrypted ? List.<byte[]>of() : blocks(pem, algorithm + " PRIVATE KEY"))
                                    .stream().map(bare -> pkcs8(bare, certificate)))
                    .findFirst()
                    .orElseThrow(() -> new SettingsException(
                            "The file " + file + " holds no unencrypted " + algorithm + " private key."));
            PrivateKey key = KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(der));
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

    /** OpenSSL's older forms lack only the version and the algorithm, which the public key has too (RFC 5208, 5). */
    private static byte[] pkcs8(byte[] bare, X509Certificate certificate) {
        byte[] info = certificate.getPublicKey().getEncoded();
        int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
        return der(0x30, new byte[] {0x02, 1, 0}, algorithm, der(0x04, bare));
    }

    private static byte[] der(int tag, byte[]... parts) {
        int length = Stream.of(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream element = new ByteArrayOutputStream();
        element.write(tag);
        if (length > 0xFF) {
            element.write(0x82);
            element.write(length >> 8);
        } else if (length > 0x7F) {
            element.write(0x81);
        }
        element.write(length);
        Stream.of(parts).forEach(element::writeBytes);
        return element.toByteArray();
    }

    static boolean isPem(byte[] bytes) {
        return BLOCK.matcher(ascii(bytes)).find();
    }

    /** Takes the word of the file for kinds of key other than EC and RSA. */
    static boolean belongs(PrivateKey key, X509Certificate certificate) throws GeneralSecurityException {
        String algorithm =
                Map.of("EC", "SHA256withECDSA", "RSA", "SHA256withRSA").get(key.getAlgorithm());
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
