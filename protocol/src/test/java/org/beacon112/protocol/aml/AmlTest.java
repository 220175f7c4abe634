package org.beacon112.protocol.aml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.Geopriv;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.xml.Schemas;
import org.beacon112.protocol.xml.XmlException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmlTest {
    private static final String SMS =
            "A\"ML=1;lt=+46.94800;lg=+007.44700;rd=12;top=20260102030405;lc=68;pm=W;ei=490154203237518;mcc=228;mnc=01;ml=1";
    private static final String FORM =
            "v=1&device_number=%2B41790000001&location_latitude=46.948&location_longitude=7.447"
                    + "&location_accuracy=12&location_time=1767323045000&location_confidence=0.68&location_source=wifi"
                    + "&cell_network_mcc=228&cell_network_mnc=01";
    private static final Location BERN = new Location(
            new Shape.Circle(new Position(46.948, 7.447), 12),
            null,
            "802.11",
            Instant.parse("2026-01-02T03:04:05Z"),
            68,
            "AML",
            "PLMN:22801");

    private static Location location(Aml aml) {
        return requireNonNull(aml.fix()).location();
    }

    private static Aml sms(String text) throws AmlException {
        return AmlSms.read(text.getBytes(UTF_8));
    }

    private static byte[] sample(String name) throws IOException {
        return Files.readAllBytes(Schemas.shared("samples/aml/" + name));
    }

    @Test
    void everyFormGivesTheSameLocation() throws AmlException {
        assertThat(List.of(
                        sms(SMS),
                        sms("\uFEFF" + SMS + "\r\n"),
                        AmlSms.read(SMS.getBytes(java.nio.charset.StandardCharsets.UTF_16)),
                        sms("A\"ML=2;en=112;et=1767323050;lo=46.94800,7.44700,12.0;lt=-5;lc=68;ls=W;nc=22801;lg=de-CH"),
                        AmlForm.read(FORM.getBytes(UTF_8))))
                .extracting(AmlTest::location)
                .containsOnly(BERN);
    }

    @Property(tries = 16, seed = "1")
    void aDataSmsOfAnyLengthIsUnpacked(@ForAll @IntRange(max = 7) int extra, @ForAll boolean header)
            throws AmlException {
        String text = SMS.replace(";pm=W", "") + "0".repeat(extra) + ";pm=W";
        BigInteger bits = BigInteger.ZERO;
        for (int i = text.length() - 1; i >= 0; i--) {
            bits = bits.shiftLeft(7).add(BigInteger.valueOf(text.charAt(i)));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        packed.writeBytes(HexFormat.of().parseHex(header ? "0605040b8423f0" : ""));
        for (int bit = 0; bit < text.length() * 7; bit += 8) {
            packed.write(bits.shiftRight(bit).intValue());
        }
        assertThat(location(AmlSms.read(packed.toByteArray()))).isEqualTo(BERN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sms-v1-imei16.txt        | 54.76397 N, 0.18305 W, within 50 m     | 802.11 | 2013-07-17T14:19:35Z | 90
            sms-v1-unsigned-gnss.txt | 48.80000 N, 2.30000 W, within 52 m     | GNSS   | 2019-11-12T11:29:28Z | 68
            sms-v1-wifi.txt          | 51.53321 N, 0.12601 W, within 14 m     | 802.11 | 2022-01-31T17:17:48Z | 68
            sms-v2.txt               | 37.42175 S, 122.08461 W, within 2001 m | GNSS   | 2020-06-26T13:13:10Z | 68
            data-sms-v1.hex          | 37.42175 N, 122.08461 W, within 20 m   | GNSS   | 2015-06-13T01:09:48Z | 68
            https-post-hmac.txt      | 0.85732 N, 4.26325 W, within 11 m      | GNSS   | 2020-11-09T08:55:21Z | 83
            https-post.txt | floor 5 (55.85732 N, 4.26325 W, within 11 m)     | GNSS   | 2016-10-11T12:37:24.435Z | 83
            """)
    void thePublishedSamplesBecomeValidPidfLo(String name, String place, String method, Instant time, int confidence)
            throws Exception {
        byte[] bytes = sample(name);
        Aml aml = name.startsWith("https")
                ? AmlForm.read(bytes)
                : AmlSms.read(
                        name.endsWith(".hex") ? HexFormat.of().parseHex(new String(bytes, UTF_8).strip()) : bytes);
        byte[] pidfLo = new Presence(List.of(requireNonNull(aml.fix())), null).write("pres:a@example.org");

        assertThat(PidfLo.read(pidfLo))
                .singleElement()
                .extracting(
                        Location::describe,
                        Location::method,
                        Location::timestamp,
                        Location::confidence,
                        Location::source)
                .containsExactly(place, method, time, confidence, "AML");
        Schemas.validate(pidfLo);
    }

    @Test
    void noLocationIsNeverZeroZero() throws Exception {
        assertThat(List.of(
                        sms(SMS.replace("pm=W", "pm=N")),
                        sms(SMS.replace("rd=12", "rd=N")),
                        sms(SMS.replace("46.94800", "00.00000").replace("007.44700", "000.00000")),
                        sms("A\"ML=2;en=112;et=1767323050;ls=U"),
                        sms("A\"ML=2;lo=0.00000,0.00000,0"),
                        AmlForm.read("v=1&location_latitude=0.0&location_longitude=-0.0".getBytes(UTF_8)),
                        AmlForm.read(new byte[0]),
                        AmlSms.read(sample("sms-v1-no-location.txt")),
                        AmlSms.read(sample("sms-v1-no-location-lc90.txt"))))
                .extracting(Aml::fix)
                .containsOnlyNulls();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hello                              | does not begin with
            A"ML=3;lt=1;lg=1;rd=1              | neither 1 nor 2
            A"ML=1;lt=+96.0;lg=+007.4;rd=5     | latitude up to 90
            A"ML=1;lt=NaN;lg=+007.4;rd=5       | latitude up to 90
            A"ML=1;lt=+46.9;rd=5               | latitude up to 90
            A"ML=1;lt=+46.94800;lg=+00         | cut off
            """)
    void aFaultIsNamed(String text, String cause) {
        assertThatThrownBy(() -> sms(text)).isInstanceOf(AmlException.class).hasMessageContaining(cause);
    }

    @Test
    void theHmacCoversEveryField() throws IOException {
        byte[] signed = sample("https-post-hmac.txt");
        assertThat(AmlForm.isSigned(signed, "AML")).isTrue();
        assertThat(AmlForm.isSigned(signed, "other")).isFalse();
        assertThat(AmlForm.isSigned(
                        new String(signed, UTF_8).replace("0.85732", "1.85732").getBytes(UTF_8), "AML"))
                .isFalse();
        assertThat(AmlForm.isSigned(FORM.getBytes(UTF_8), "AML")).isFalse();
    }

    @Property(tries = 1000, seed = "1")
    void aChangedByteGivesACauseOrAPidfLo(
            @ForAll boolean form, @ForAll @IntRange(max = 1000) int at, @ForAll byte value) throws XmlException {
        byte[] bytes = (form ? FORM : SMS).getBytes(UTF_8);
        bytes[at % bytes.length] = value;
        try {
            Geopriv fix = (form ? AmlForm.read(bytes) : AmlSms.read(bytes)).fix();
            if (fix != null) {
                assertThat(PidfLo.read(new Presence(List.of(fix), null).write("pres:a@b")))
                        .containsExactly(fix.location());
            }
        } catch (AmlException e) {
            assertThat(e.getMessage()).doesNotContain("46.9");
        }
    }
}
