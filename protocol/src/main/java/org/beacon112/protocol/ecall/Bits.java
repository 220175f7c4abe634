package org.beacon112.protocol.ecall;

/** Reads the pieces of ASN.1's unaligned packed encoding (X.691) that an MSD uses. */
final class Bits {
    private final byte[] bytes;
    private int at;

    Bits(byte[] bytes) {
        this.bytes = bytes;
    }

    boolean flag() throws MsdException {
        if (at / 8 >= bytes.length) {
            throw new MsdException("the MSD ends too early");
        }
        boolean set = (bytes[at / 8] & (0x80 >> (at % 8))) != 0;
        at++;
        return set;
    }

    /** An unsigned number of up to 31 bits. */
    int number(int width) throws MsdException {
        int value = 0;
        for (int i = 0; i < width; i++) {
            value = (value << 1) | (flag() ? 1 : 0);
        }
        return value;
    }

    long unsigned32() throws MsdException {
        return ((long) number(16) << 16) | number(16);
    }

    /** A "normally small" number. */
    int small() throws MsdException {
        if (flag()) {
            throw new MsdException("the MSD has more than 64 extensions");
        }
        return number(6);
    }

    int length() throws MsdException {
        return flag() ? number(15) : number(7);
    }

    byte[] octets() throws MsdException {
        byte[] octets = new byte[length()];
        for (int i = 0; i < octets.length; i++) {
            octets[i] = (byte) number(8);
        }
        return octets;
    }

    void skipExtensions() throws MsdException {
        int present = 0;
        for (int count = small() + 1; count > 0; count--) {
            present += number(1);
        }
        for (; present > 0; present--) {
            octets();
        }
    }
}
