package org.beacon112.ejb.ecrf;

import java.io.IOException;
import java.io.InputStream;

/** A stream that fails once more than a number of bytes have come. */
final class LimitedInput extends InputStream {
    static final class LimitPassed extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private final InputStream in;
    private long left;

    LimitedInput(InputStream in, long limit) {
        this.in = in;
        this.left = limit;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = in.read(target, offset, length);
        left -= Math.max(count, 0);
        if (left < 0) {
            throw new LimitPassed();
        }
        return count;
    }
}
