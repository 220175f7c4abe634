package org.beacon112.media.ice;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class IceLiteTest {
    private static final InetSocketAddress FIRST = new InetSocketAddress("192.0.2.1", 5000);
    private static final InetSocketAddress SECOND = new InetSocketAddress("192.0.2.2", 6000);
    private static final IceCredentials OURS = new IceCredentials("ours", "a password of good length");
    private static final long SECONDS = 1_000_000_000;

    private final IceLite ice = new IceLite(OURS);

    @Test
    void tellsThePeerItsAddressAndFollowsItsNomination() throws GeneralSecurityException {
        ByteBuffer answer = ByteBuffer.wrap(ask(check(OURS, false), FIRST).orElseThrow());
        assertThat(answer.getShort(0)).isEqualTo((short) 0x0101);
        assertThat(answer.getShort(26) ^ 0x2112).isEqualTo(5000);
        assertThat(answer.getInt(28) ^ 0x2112a442).isEqualTo(0xc0000201);

        ask(check(OURS, false), SECOND);
        assertThat(ice.target(0)).isEqualTo(FIRST);
        ask(check(OURS, true), SECOND);
        assertThat(ice.target(0)).isEqualTo(SECOND);
    }

    @Test
    void stopsSendingWhenConsentRunsOut() throws GeneralSecurityException {
        ask(check(OURS, true), FIRST);
        ice.proven(FIRST, 10 * SECONDS);
        ice.proven(SECOND, 20 * SECONDS);

        assertThat(ice.target(39 * SECONDS)).isEqualTo(FIRST);
        assertThat(ice.target(40 * SECONDS)).isNull();
    }

    @Test
    void ignoresOtherCredentials() throws GeneralSecurityException {
        assertThat(ask(check(new IceCredentials("ours", "a guess"), true), FIRST))
                .isEmpty();
        assertThat(ask(check(new IceCredentials("else", OURS.password()), true), FIRST))
                .isEmpty();
        assertThat(ice.admits(FIRST)).isFalse();
    }

    @Property(seed = "112")
    void ignoresACheckThatWasChangedOrCut(@ForAll @IntRange(max = 60 * 8 - 1) int bit) throws GeneralSecurityException {
        byte[] check = check(OURS, true);
        assertThat(ask(Arrays.copyOf(check, bit / 8), FIRST)).isEmpty();
        check[bit / 8] ^= (byte) (1 << (bit % 8));

        assertThat(ask(check, FIRST)).isEmpty();
        assertThat(ice.target(0)).isNull();
    }

    private Optional<byte[]> ask(byte[] check, InetSocketAddress from) throws GeneralSecurityException {
        return ice.answer(check, check.length, from, 0);
    }

    private static byte[] check(IceCredentials to, boolean nominates) throws GeneralSecurityException {
        ByteBuffer out = ByteBuffer.allocate(60);
        out.putInt(0x0001_0028).putInt(0x2112a442).put("transaction!".getBytes(US_ASCII));
        out.putInt(0x0006_0007).put((to.ufrag() + ":me\0").getBytes(US_ASCII));
        out.putInt(nominates ? 0x0025_0000 : 0x8fff_0000);
        Mac hmac = Mac.getInstance("HmacSHA1");
        hmac.init(new SecretKeySpec(to.password().getBytes(US_ASCII), "HmacSHA1"));
        hmac.update(out.array(), 0, out.position());
        return out.putInt(0x0008_0014).put(hmac.doFinal()).array();
    }
}
