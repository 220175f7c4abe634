package org.beacon112.protocol.ecall;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes the binary MSD, versions 2 and 3. */
final class MsdDecoder {
    private static final String VIN_ALPHABET = "0123456789ABCDEFGHJKLMNPRSTUVWXYZ";
    private static final int VIN_LENGTH = 17;
    private static final int VERSION_2_TYPES = 13;
    private static final long COORDINATE_OFFSET = 1L << 31;
    private static final int DELTA_OFFSET = 512;

    private final int version;
    private final Bits in;

    private MsdDecoder(int version, Bits in) {
        this.version = version;
        this.in = in;
    }

    static Msd decode(byte[] content) throws MsdException {
        Bits envelope = new Bits(content);
        int version = envelope.number(8);
        if (version != 2 && version != 3) {
            throw new MsdException("MSD version " + version + " is not supported: only 2 and 3 are");
        }
        return new MsdDecoder(version, new Bits(envelope.octets())).message();
    }

    private Msd message() throws MsdException {
        in.flag(); // The message's own extensions come last, so they need no skipping.
        boolean hasExtra = in.flag();
        boolean extended = in.flag();
        boolean hasN1 = version == 3 || in.flag();
        boolean hasN2 = version == 3 || in.flag();
        boolean hasOccupants = in.flag();
        // Arguments are evaluated in order, which is that of the bits.
        return new Msd(
                version,
                in.number(8),
                in.flag(),
                in.flag(),
                in.flag(),
                vehicleType(),
                vin(),
                propulsion(),
                Msd.timestampOf(in.unsigned32()),
                Msd.positionOf(in.unsigned32() - COORDINATE_OFFSET, in.unsigned32() - COORDINATE_OFFSET),
                Msd.directionOf(in.number(8)),
                recent(hasN1, hasN2),
                hasOccupants ? Msd.occupantsOf(in.number(8)) : null,
                hasExtra ? extra(extended) : null);
    }

    private VehicleType vehicleType() throws MsdException {
        if (in.flag()) {
            in.small();
            return VehicleType.OTHER;
        }
        int index = in.number(version == 2 ? 4 : 5);
        VehicleType[] types = VehicleType.values();
        return index < (version == 2 ? VERSION_2_TYPES : types.length) ? types[index] : VehicleType.OTHER;
    }

    private String vin() throws MsdException {
        StringBuilder vin = new StringBuilder();
        while (vin.length() < VIN_LENGTH) {
            int index = in.number(6);
            if (index >= VIN_ALPHABET.length()) {
                // Bytes that are no MSD nearly always fail here, before they could yield a position.
                throw new MsdException("the MSD is corrupt: its VIN has an impossible character");
            }
            vin.append(VIN_ALPHABET.charAt(index));
        }
        return vin.toString();
    }

    private List<Propulsion> propulsion() throws MsdException {
        boolean extended = in.flag();
        List<Propulsion> stated = setFlags(List.of(Propulsion.values()));
        List<Propulsion> present = setFlags(stated);
        if (extended) {
            in.skipExtensions();
        }
        return present;
    }

    private List<Propulsion> setFlags(List<Propulsion> candidates) throws MsdException {
        List<Propulsion> set = new ArrayList<>();
        for (Propulsion candidate : candidates) {
            if (in.flag()) {
                set.add(candidate);
            }
        }
        return set;
    }

    private List<Msd.Delta> recent(boolean hasN1, boolean hasN2) throws MsdException {
        List<Msd.Delta> recent = new ArrayList<>();
        for (boolean present : List.of(hasN1, hasN2)) {
            if (present) {
                recent.add(new Msd.Delta(in.number(10) - DELTA_OFFSET, in.number(10) - DELTA_OFFSET));
            }
        }
        // N2 counts from N1, and means nothing without it.
        return hasN1 ? recent : List.of();
    }

    /** Damage here does not cost the position, which came before. */
    private Msd.@Nullable Extra extra(boolean afterExtensions) {
        try {
            if (afterExtensions) {
                in.skipExtensions();
            }
            return new Msd.Extra(
                    oid(in.octets()), HexFormat.of().withUpperCase().formatHex(in.octets()));
        } catch (MsdException damaged) {
            return null;
        }
    }

    private static String oid(byte[] octets) {
        List<String> arcs = new ArrayList<>();
        long arc = 0;
        for (byte octet : octets) {
            arc = (arc << 7) | (octet & 0x7F);
            if (octet >= 0) {
                arcs.add(Long.toUnsignedString(arc));
                arc = 0;
            }
        }
        return String.join(".", arcs);
    }
}
