package org.beacon112.protocol.aml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.beacon112.protocol.location.Geopriv;
import org.beacon112.protocol.sip.SipAddress;

/** Reads AML from the form that a handset posts by HTTPS. Every field is optional. */
public final class AmlForm {
    private static final String HMAC = "&hmac=";

    private AmlForm() {}

    public static Aml read(byte[] body) throws AmlException {
        Fields fields = Fields.of(new String(body, UTF_8).replace("\uFEFF", ""), "&", AmlForm::decode);
        double fraction = fields.number("location_confidence");
        double percent = Double.isNaN(fraction)
                ? fields.number("location_certainty")
                : fraction <= 1 ? fraction * 100 : fraction;
        double time = fields.number("location_time");
        String imei = fields.text("device_imei");
        Optional<Geopriv> fix = Fix.at(fields.text("location_latitude"), fields.text("location_longitude"))
                .map(found -> found.within(fields.text("location_accuracy"), percent)
                        .by(fields.text("location_source"))
                        .takenAt(time > 0 ? time : fields.number("time"))
                        .onFloor(fields.text("location_floor"))
                        .moving(fields.text("location_speed"), fields.text("location_bearing"))
                        .inNetwork(
                                fields.text("cell_carrier"),
                                fields.text("cell_network_mcc") + fields.text("cell_network_mnc"))
                        .crashedAt(fields.number("adr_carcrash_time"))
                        .atAltitude(fields.text("location_altitude"), fields.text("location_vertical_accuracy"))
                        .remark("Languages", fields.text("device_languages"))
                        .remark("Handset", fields.text("device_model"))
                        .of(imei));
        return new Aml(fields.raw("device_number"), imei, fix.orElse(null));
    }

    /** Whether the last field is the HMAC-SHA1 of all that stands before it. */
    public static boolean isSigned(byte[] body, String key) {
        String text = new String(body, ISO_8859_1);
        int end = text.lastIndexOf(HMAC);
        if (end < 0) {
            return false;
        }
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA1"));
            mac.update(body, 0, end);
            return MessageDigest.isEqual(
                    mac.doFinal(),
                    HexFormat.of().parseHex(text.substring(end + HMAC.length()).strip()));
        } catch (IllegalArgumentException notHexadecimal) {
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String decode(String value) {
        return SipAddress.percentDecode(value.replace('+', ' '));
    }
}
