package org.beacon112.media.audio;

/** The two laws of ITU-T G.711, for 16-bit samples. */
public enum G711 {
    MU_LAW {
        private static final int BIAS = 0x84;

        @Override
        public byte encode(short sample) {
            int magnitude = Math.min(Math.abs(sample) + BIAS, Short.MAX_VALUE);
            int segment = 24 - Integer.numberOfLeadingZeros(magnitude);
            return (byte) ~((sample < 0 ? 0x80 : 0) | (segment << 4) | ((magnitude >> (segment + 3)) & 0x0f));
        }

        @Override
        public short decode(byte code) {
            int bits = ~code;
            int magnitude = ((((bits & 0x0f) << 3) + BIAS) << ((bits >> 4) & 7)) - BIAS;
            return (short) ((bits & 0x80) == 0 ? magnitude : -magnitude);
        }
    },
    A_LAW {
        private static final int EVEN_BITS = 0x55;

        @Override
        public byte encode(short sample) {
            int magnitude = sample < 0 ? ~sample : sample;
            int segment = Math.max(0, 24 - Integer.numberOfLeadingZeros(magnitude));
            int step = (magnitude >> (Math.max(segment, 1) + 3)) & 0x0f;
            return (byte) (((sample < 0 ? 0 : 0x80) | (segment << 4) | step) ^ EVEN_BITS);
        }

        @Override
        public short decode(byte code) {
            int bits = code ^ EVEN_BITS;
            int segment = (bits >> 4) & 7;
            int step = ((bits & 0x0f) << 4) + 8;
            int magnitude = segment == 0 ? step : (step + 0x100) << (segment - 1);
            return (short) ((bits & 0x80) == 0 ? -magnitude : magnitude);
        }
    };

    public abstract byte encode(short sample);

    public abstract short decode(byte code);
}
