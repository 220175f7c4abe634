package org.beacon112.media.srtp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.media.srtp.SrtpContext.REFUSED;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SrtpContextTest {
    private static final int SSRC = 0xcafe_0112;
    private static final byte[] PAYLOAD = "a payload of many blocks ".repeat(24).getBytes(US_ASCII);

    private final MasterKey key = MasterKey.random(Suite.AES_CM_128_HMAC_SHA1_80);
    private final SrtpContext sender = new SrtpContext(key);
    private final SrtpContext receiver = new SrtpContext(key);

    /** The formulas of RFC 3711, 4.1.1, 4.2 and 4.3, on big integers and the JDK's counter mode. */
    @ParameterizedTest
    @EnumSource
    void protectsAsTheFormulasSayAcrossTheRollOver(Suite suite) throws GeneralSecurityException {
        MasterKey master = MasterKey.random(suite);
        SrtpContext context = new SrtpContext(master);
        protect(context, 65_535);

        BigInteger iv = new BigInteger(1, derive(master, 2, 14))
                .xor(BigInteger.valueOf(Integer.toUnsignedLong(SSRC)).shiftLeft(48))
                .xor(BigInteger.valueOf(65_536 + 2));
        byte[] expected = rtp(2);
        System.arraycopy(
                counterMode(derive(master, 0, suite.keyLength()), iv, PAYLOAD), 0, expected, 12, PAYLOAD.length);
        Mac hmac = Mac.getInstance("HmacSHA1");
        hmac.init(new SecretKeySpec(derive(master, 1, 20), "HmacSHA1"));
        hmac.update(expected);
        byte[] tag = Arrays.copyOf(hmac.doFinal(new byte[] {0, 0, 0, 1}), suite.tagLength());

        assertThat(protect(context, 2))
                .hasSize(expected.length + tag.length)
                .startsWith(expected)
                .endsWith(tag);
    }

    @Test
    void takesLatePacketsOnceAndOldOnesNever() throws GeneralSecurityException {
        Map<Integer, byte[]> sent = new HashMap<>();
        for (int index = 65_500; index < 65_700; index++) {
            sent.put(index, protect(sender, index));
        }
        List<Integer> taken = new ArrayList<>();
        for (int index : List.of(65_500, 65_540, 65_530, 65_530, 65_540, 65_699, 65_600, 65_690)) {
            byte[] packet = sent.get(index).clone();
            if (receiver.unprotectRtp(packet, packet.length) != REFUSED) {
                assertThat(packet).startsWith(rtp(index));
                taken.add(index);
            }
        }

        assertThat(taken).containsExactly(65_500, 65_540, 65_530, 65_699, 65_690);
    }

    @Test
    void hidesReportsAndRefusesTheirReplay() throws GeneralSecurityException {
        byte[] report = Arrays.copyOf(rtp(1), 40 + SrtpContext.OVERHEAD);
        int length = sender.protectRtcp(report, 40);
        byte[] replay = report.clone();
        assertThat(new String(report, ISO_8859_1)).doesNotContain("payload");

        assertThat(receiver.unprotectRtcp(report, length)).isEqualTo(40);
        assertThat(report).startsWith(Arrays.copyOf(rtp(1), 40));
        assertThat(receiver.unprotectRtcp(replay, length)).isEqualTo(REFUSED);
    }

    @Property(seed = "112", tries = 200)
    void refusesAnyChangeAndStillTakesTheTruePacket(@ForAll @IntRange(max = 621 * 8) int bit)
            throws GeneralSecurityException {
        SrtpContext fresh = new SrtpContext(key);
        byte[] packet = protect(sender, 7);
        byte[] changed = packet.clone();
        changed[bit / 8] ^= (byte) (1 << (bit % 8));

        assertThat(fresh.unprotectRtp(changed, changed.length)).isEqualTo(REFUSED);
        assertThat(fresh.unprotectRtp(packet, bit / 8)).isEqualTo(REFUSED);
        assertThat(fresh.unprotectRtcp(packet, bit / 8)).isEqualTo(REFUSED);
        assertThat(fresh.unprotectRtp(packet, packet.length)).isEqualTo(12 + PAYLOAD.length);
    }

    private static byte[] rtp(int sequence) {
        ByteBuffer out = ByteBuffer.allocate(12 + PAYLOAD.length);
        out.putShort((short) 0x8008).putShort((short) sequence);
        return out.putInt(160).putInt(SSRC).put(PAYLOAD).array();
    }

    private static byte[] protect(SrtpContext context, int sequence) throws GeneralSecurityException {
        byte[] packet = Arrays.copyOf(rtp(sequence), 1000);
        return Arrays.copyOf(packet, context.protectRtp(packet, 12 + PAYLOAD.length));
    }

    private static byte[] derive(MasterKey master, long label, int length) throws GeneralSecurityException {
        byte[] secret = master.keyAndSalt();
        int split = master.suite().keyLength();
        BigInteger x = new BigInteger(1, secret, split, 14).xor(BigInteger.valueOf(label << 48));
        return counterMode(Arrays.copyOf(secret, split), x, new byte[length]);
    }

    private static byte[] counterMode(byte[] key, BigInteger start, byte[] data) throws GeneralSecurityException {
        byte[] iv = start.shiftLeft(16).setBit(128).toByteArray();
        Cipher aes = Cipher.getInstance("AES/CTR/NoPadding");
        aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(iv, 1, 16));
        return aes.doFinal(data);
    }
}
