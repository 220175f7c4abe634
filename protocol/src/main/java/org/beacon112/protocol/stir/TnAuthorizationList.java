package org.beacon112.protocol.stir;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.cert.X509Certificate;

/** The numbers that a certificate may sign for (RFC 8226, 9). */
public final class TnAuthorizationList {
    private static final String OID = "1.3.6.1.5.5.7.1.26";
    private static final int PROVIDER_CODE = 0xA0;
    private static final int RANGE = 0xA1;
    private static final int ONE = 0xA2;

    private TnAuthorizationList() {}

    /** A provider's code stands for any number, as in SHAKEN, and so does a certificate without the list. */
    public static boolean covers(X509Certificate certificate, String number) {
        byte[] extension = certificate.getExtensionValue(OID);
        return extension == null || covers(extension, number);
    }

    /** @param extension DER, inside an octet string; if it is malformed, it covers nothing */
    static boolean covers(byte[] extension, String number) {
        try {
            ByteBuffer entries = content(content(ByteBuffer.wrap(extension)));
            while (entries.hasRemaining()) {
                int tag = entries.get(entries.position()) & 0xFF;
                ByteBuffer entry = content(content(entries));
                if (tag == PROVIDER_CODE
                        || (tag == ONE && text(entry).equals(number))
                        || (tag == RANGE && isInRange(number, text(content(entry)), content(entry)))) {
                    return true;
                }
            }
            return false;
        } catch (BufferUnderflowException | IndexOutOfBoundsException | NumberFormatException e) {
            return false;
        }
    }

    private static boolean isInRange(String number, String start, ByteBuffer count) {
        if (number.length() != start.length() || !(number + start).matches("\\d+")) {
            return false;
        }
        BigInteger offset = new BigInteger(number).subtract(new BigInteger(start));
        return offset.signum() >= 0 && offset.compareTo(new BigInteger(bytes(count))) < 0;
    }

    /** Takes one element, and gives what is in it. */
    private static ByteBuffer content(ByteBuffer der) {
        der.get();
        int length = der.get() & 0xFF;
        if (length > 0x7F) {
            int digits = length & 0x7F;
            length = 0;
            for (int i = 0; i < digits; i++) {
                length = length << 8 | (der.get() & 0xFF);
            }
        }
        ByteBuffer content = der.slice(der.position(), length);
        der.position(der.position() + length);
        return content;
    }

    private static String text(ByteBuffer content) {
        return new String(bytes(content), US_ASCII);
    }

    private static byte[] bytes(ByteBuffer content) {
        byte[] bytes = new byte[content.remaining()];
        content.get(bytes);
        return bytes;
    }
}
