package org.beacon112.protocol.ecall;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.protocol.additional.Request;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.xml.Schemas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MsdTest {
    private static final byte[] BERN = encode(169_012_800, 26_809_200, 45, 2);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v2-example",
                "v2-additional-data",
                "v2-no-location",
                "v3-example",
                "v3-additional-data-padded",
                "v3-generated-bern",
                "v3-generated-extensions"
            })
    void decodesTheVector(String name) throws Exception {
        Msd msd = Msd.read(Files.readAllBytes(Schemas.shared("samples/msd/" + name + ".bin")));
        String json = Files.readString(Schemas.shared("samples/msd/" + name + ".json"))
                .replaceAll("[\\s\"]", "");
        Position position = msd.position();
        assertThat(json.replace("extension-1", "OTHER").replace("occupants:255", "occupants:null"))
                .contains(
                        "msdVersion:" + msd.version() + ",messageIdentifier:" + msd.messageIdentifier() + ",",
                        "automaticActivation:" + msd.automaticActivation() + ",testCall:" + msd.testCall(),
                        "positionCanBeTrusted:" + msd.positionCanBeTrusted() + ",vehicleType:" + msd.vehicleType()
                                + ",vin:" + msd.vin() + ",",
                        "propulsion:"
                                + msd.propulsion().toString().replace(" ", "").toLowerCase(Locale.ROOT),
                        "timestamp:"
                                + (msd.timestamp() == null ? 0 : msd.timestamp().getEpochSecond()) + ",",
                        position == null
                                ? "latitudeDeg:null"
                                : "latitudeMas:" + Math.round(position.lat() * 3.6e6) + ",longitudeMas:"
                                        + Math.round(position.lon() * 3.6e6) + ",",
                        "vehicleDirection:" + (msd.direction() == null ? 255 : msd.direction() / 2) + ",",
                        "recentN1:" + step(msd, 0) + ",recentN2:" + step(msd, 1) + ",occupants:" + msd.occupants()
                                + ",",
                        "additionalData:"
                                + (msd.additionalData() == null
                                        ? "null"
                                        : "{oid:" + msd.additionalData().oid() + ",dataHex:"
                                                + msd.additionalData().hex() + "}"));
        assertThat(Msd.read(MsdXml.write(msd))).isEqualTo(msd);
    }

    @Test
    void readsAndWritesTheSwissExample() throws Exception {
        String profile = Files.readString(Schemas.shared("standards/ng112-ch-lis-profile.txt"));
        String figure =
                profile.substring(profile.indexOf("<oss:CurrentVersion>"), profile.indexOf("</oss:ECallMessage>"))
                        + "</oss:ECallMessage>";
        Msd msd = Msd.read(("<locationResponse>" + figure + "</locationResponse>").getBytes(UTF_8));
        assertThat(msd.vin()).isEqualTo("ZJPPCB7FW82GY5ULP");
        assertThat(msd.direction()).isEqualTo(202);
        assertThat(msd.location().orElseThrow().describe()).isEqualTo("47.20773 N, 7.53700 E, within 150 m");
        assertThat(new String(MsdXml.write(msd), UTF_8).replaceAll(" xmlns:oss=\"[^\"]*\"", ""))
                .contains(figure.replaceAll("\\s", ""));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "2147483647,2147483647", "169012800,2147483647", "324000001,5", "5,-648000001"})
    void noPositionIsNoLocation(int latitude, int longitude) throws MsdException {
        assertThat(Msd.read(encode(latitude, longitude, 255, 255)).location()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"324000001", "46.9", "north"})
    void impossibleCoordinatesInXmlAreRefused(String latitude) throws MsdException {
        byte[] xml = new String(MsdXml.write(Msd.read(BERN)), UTF_8)
                .replace("169012800", latitude)
                .getBytes(UTF_8);
        assertThatThrownBy(() -> Msd.read(xml)).hasMessageContaining("positionLatitude");
    }

    @ParameterizedTest
    @CsvSource({"'',empty", "0105,version 1", "0324101A,too early", "3C612F3E,no MSD"})
    void faultsAreNamed(String hex, String cause) {
        assertThatThrownBy(() -> Msd.read(HexFormat.of().parseHex(hex))).hasMessageContaining(cause);
    }

    @Property(seed = "112", tries = 200)
    void valuesSurviveBothEncodings(
            @ForAll @IntRange(min = 1, max = 324_000_000) int south,
            @ForAll @IntRange(min = -648_000_000, max = 648_000_000) int east,
            @ForAll @IntRange(max = 179) int direction,
            @ForAll @IntRange(max = 254) int occupants)
            throws MsdException {
        Msd msd = Msd.read(encode(-south, east, direction, occupants));
        assertThat(msd.position()).isEqualTo(new Position(-south / 3.6e6, east / 3.6e6));
        assertThat(msd.direction()).isEqualTo(direction * 2);
        assertThat(msd.occupants()).isEqualTo(occupants);
        assertThat(Msd.read(MsdXml.write(msd))).isEqualTo(msd);
    }

    @Property(seed = "112", tries = 500)
    void damageGivesAnMsdOrANamedFault(@ForAll long seed, @ForAll boolean xml) throws MsdException {
        byte[] damaged = Request.damage(xml ? MsdXml.write(Msd.read(BERN)) : BERN, seed);
        assertThat(find("", Part.of(Ecall.MEDIA_TYPE, damaged)))
                .isInstanceOfAny(Ecall.ByValue.class, Ecall.Unreadable.class);
    }

    @Test
    void isFoundInARequest() throws MsdException {
        String purpose = ";purpose=emergencyCallData.eCall.MSD";
        Part part = Part.of("application/octet-stream", BERN).with("Content-ID", "<m@car>");
        assertThat(find("<cid:m%40car>" + purpose, part)).isEqualTo(new Ecall.ByValue("m@car", Msd.read(BERN)));
        assertThat(find("<https://lis.example/1>" + purpose)).isEqualTo(new Ecall.ByReference("https://lis.example/1"));
        assertThat(find("<cid:other@car>" + purpose, part)).isInstanceOf(Ecall.Unreadable.class);
        assertThat(find("<cid:m@car>;purpose=icon", part)).isNull();
    }

    @Test
    void theAcknowledgementFollowsTheSchema() throws Exception {
        EcallControl control = EcallControl.ack("m@car", true, "psap.example");
        assertThat(control.part().text()).contains("<ack received=\"true\" ref=\"m@car\"/>");
        assertThat(control.callInfo().toString())
                .isEqualTo("<cid:" + control.part().contentId().orElseThrow() + ">;purpose=EmergencyCallData.Control");
        Schemas.validate(control.part().content());
    }

    private static Ecall find(String callInfo, Part... parts) {
        Request request = Request.of(callInfo, parts);
        return Ecall.find(request.headers(), request.body()).orElse(null);
    }

    private static String step(Msd msd, int index) {
        return msd.recent().stream()
                .skip(index)
                .findFirst()
                .map(step -> "{latitudeDelta:" + step.latitude() + ",longitudeDelta:" + step.longitude() + "}")
                .orElse("null");
    }

    /** Version 3: a diesel car whose VIN is all zeros. */
    private static byte[] encode(long latitude, long longitude, int direction, int occupants) {
        String message =
                "0001" + bits(1, 8) + "101" + "0".repeat(6 + 102) + "0" + "0100000" + "1" + bits(1_700_000_000, 32)
                        + bits(latitude + (1L << 31), 32) + bits(longitude + (1L << 31), 32) + bits(direction, 8)
                        + bits(512, 10).repeat(4) + bits(occupants, 8);
        int length = (message.length() + 7) / 8;
        String all = bits(3, 8) + bits(length, 8) + message + "0".repeat(7);
        byte[] bytes = new byte[length + 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(all, i * 8, i * 8 + 8, 2);
        }
        return bytes;
    }

    private static String bits(long value, int width) {
        return Long.toBinaryString(value | (1L << width)).substring(1);
    }
}
