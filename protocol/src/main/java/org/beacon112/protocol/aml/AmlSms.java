package org.beacon112.protocol.aml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Reads AML from an SMS: as text in either version, or packed as a data SMS. */
public final class AmlSms {
    private static final String HEADER = "A\"ML=";
    private static final String PACKED_HEADER = new String(HexFormat.of().parseHex("415193D9"), ISO_8859_1);
    private static final DateTimeFormatter TOP = DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);
    private static final Pattern CUT_IN_LONGITUDE = Pattern.compile(";lg=[^;]*$");

    private AmlSms() {}

    /** The declared length is ignored, since handsets get it wrong. */
    public static Aml read(byte[] message) throws AmlException {
        String text = text(message);
        Fields fields = Fields.of(text, ";", UnaryOperator.identity());
        Optional<Fix> fix =
                switch (fields.text("a\"ml")) {
                    case "1" -> version1(fields, text);
                    case "2" -> version2(fields);
                    default -> throw new AmlException("the AML version is neither 1 nor 2");
                };
        String imei = fields.text("ei");
        return new Aml("", imei, fix.map(found -> found.of(imei)).orElse(null));
    }

    private static Optional<Fix> version1(Fields fields, String text) throws AmlException {
        if (fields.text("pm").equalsIgnoreCase("N") || fields.text("rd").equalsIgnoreCase("N")) {
            return Optional.empty();
        }
        if (fields.text("rd").isEmpty() && CUT_IN_LONGITUDE.matcher(text).find()) {
            throw new AmlException("the message is cut off in its longitude");
        }
        return Fix.at(fields.text("lt"), fields.text("lg"))
                .map(fix -> fix.within(fields.text("rd"), fields.number("lc"))
                        .by(fields.text("pm"))
                        .takenAt(epochMillis(fields.text("top")))
                        .inNetwork("", fields.text("mcc") + fields.text("mnc").replaceFirst("^\\d$", "0$0")));
    }

    /** Here {@code lt} is the fix's time from the start of the call, and {@code lg} a language. */
    private static Optional<Fix> version2(Fields fields) throws AmlException {
        String[] place = (fields.text("lo") + ",,").split(",", -1);
        String[] height = (fields.text("lz") + ",").split(",", -1);
        double offset = fields.number("lt");
        return Fix.at(place[0], place[1])
                .map(fix -> fix.within(place[2], fields.number("lc"))
                        .by(fields.text("ls"))
                        .takenAt(1000 * (fields.number("et") + (Double.isNaN(offset) ? 0 : offset)))
                        .inNetwork("", fields.text("nc"))
                        .atAltitude(height[0], height[1])
                        .remark("Languages", fields.text("lg")));
    }

    /** What stands before the header, such as a user data header or a byte-order mark, is passed over. */
    private static String text(byte[] message) throws AmlException {
        String bytes = new String(message, ISO_8859_1);
        int packed = bytes.indexOf(PACKED_HEADER);
        // UTF-16 adds only zero bytes to ASCII, and a packed message's last character may be a zero of padding.
        String text =
                (packed < 0 ? bytes : unpack(Arrays.copyOfRange(message, packed, message.length))).replace("\0", "");
        int start = text.indexOf(HEADER);
        if (start < 0) {
            throw new AmlException("the message does not begin with A\"ML=, neither as text nor packed in 7 bits");
        }
        return text.substring(start).strip();
    }

    /** TS 123 038, 6.1.2.1.1. The characters of AML are the same there as in ASCII. */
    private static String unpack(byte[] packed) {
        BitSet bits = BitSet.valueOf(packed);
        StringBuilder text = new StringBuilder();
        for (int bit = 0; bit + 7 <= packed.length * 8; bit += 7) {
            byte[] septet = bits.get(bit, bit + 7).toByteArray();
            text.append(septet.length == 0 ? '\0' : (char) septet[0]);
        }
        return text.toString();
    }

    private static double epochMillis(String top) {
        try {
            return 1000.0 * LocalDateTime.parse(top, TOP).toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
