package org.beacon112.media.dtls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * This process's self-signed certificate, made at first use. Peers know it by its fingerprint alone, so it never
 * expires. It is made with the JDK, since loading Bouncy Castle would hold up the signalling thread that asks first.
 */
public final class DtlsIdentity {
    private static final int SEQUENCE = 0x30;
    private static final int SET = 0x31;
    private static final byte[] ECDSA_WITH_SHA256 = HexFormat.of().parseHex("300a06082a8648ce3d040302");
    private static final byte[] COMMON_NAME = HexFormat.of().parseHex("0603550403");

    static final DtlsIdentity OURS = new DtlsIdentity();

    private final KeyPair keys;
    private final byte[] certificate;

    private DtlsIdentity() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            keys = generator.generateKeyPair();
            certificate = selfSigned(keys);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime lacks ECDSA on P-256", e);
        }
    }

    public static Fingerprint fingerprint() {
        return Fingerprint.of("SHA-256", OURS.certificate);
    }

    byte[] certificate() {
        return certificate.clone();
    }

    byte[] privateKey() {
        return keys.getPrivate().getEncoded();
    }

    /** RFC 5280, 4.1. */
    private static byte[] selfSigned(KeyPair keys) throws GeneralSecurityException {
        byte[] name = der(SEQUENCE, der(SET, der(SEQUENCE, COMMON_NAME, der(0x0c, "Beacon112".getBytes(US_ASCII)))));
        byte[] validity = der(
                SEQUENCE,
                der(0x17, "200101000000Z".getBytes(US_ASCII)),
                der(0x18, "99991231235959Z".getBytes(US_ASCII)));
        byte[] serial = der(0x02, new BigInteger(63, new SecureRandom()).toByteArray());
        byte[] signed = der(
                SEQUENCE,
                serial,
                ECDSA_WITH_SHA256,
                name,
                validity,
                name,
                keys.getPublic().getEncoded());
        Signature signer = Signature.getInstance("SHA256withECDSA");
        signer.initSign(keys.getPrivate());
        signer.update(signed);
        return der(SEQUENCE, signed, ECDSA_WITH_SHA256, der(0x03, new byte[1], signer.sign()));
    }

    private static byte[] der(int tag, byte[]... parts) {
        int length = Stream.of(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xff) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 0x7f) {
            out.write(0x81);
        }
        out.write(length);
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
