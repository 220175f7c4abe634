package org.beacon112.protocol.held;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.beacon112.protocol.ecall.Msd;
import org.beacon112.protocol.ecall.MsdException;
import org.beacon112.protocol.ecall.MsdXml;
import org.beacon112.protocol.location.Extensions;
import org.beacon112.protocol.location.Geopriv;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one device.
 *
 * @param eCall the {@code ECallMessage} of its vehicle (NG112-CH, 8.3)
 */
public record Presence(List<Geopriv> geoprivs, @Nullable XmlElement eCall) {
    public static final Presence NONE = new Presence(List.of(), null);

    public Presence {
        geoprivs = List.copyOf(geoprivs);
    }

    /** Whatever an element holds, at any depth. An eCall's position is one more location. */
    public static Presence read(XmlElement root) {
        List<Geopriv> geoprivs = new ArrayList<>(PidfLo.geoprivs(root));
        Optional<XmlElement> eCall = root.find("ECallMessage");
        if (geoprivs.stream()
                .noneMatch(geopriv -> Location.ECALL.equals(geopriv.location().source()))) {
            eCall.flatMap(Presence::position).map(Geopriv::of).ifPresent(geoprivs::add);
        }
        return new Presence(geoprivs, eCall.orElse(null));
    }

    /** The locations in the order given, and the first eCall. */
    public static Presence join(List<Presence> parts) {
        return new Presence(
                parts.stream().flatMap(part -> part.geoprivs.stream()).toList(),
                parts.stream()
                        .map(Presence::eCall)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }

    public boolean isEmpty() {
        return geoprivs.isEmpty() && eCall == null;
    }

    public List<Location> locations() {
        return geoprivs.stream().map(Geopriv::location).toList();
    }

    /** Locations that name no source count as the network's or the handset's. */
    public Map<String, Presence> bySource() {
        Map<String, Presence> parts = new LinkedHashMap<>();
        BiConsumer<String, Presence> add = (source, part) -> parts.merge(source, part, (a, b) -> join(List.of(a, b)));
        for (Geopriv geopriv : geoprivs) {
            String source = requireNonNullElse(geopriv.location().source(), geopriv.device() ? "handset" : "network");
            add.accept(source, new Presence(List.of(geopriv), null));
        }
        if (eCall != null) {
            add.accept(Location.ECALL, new Presence(List.of(), eCall));
        }
        return parts;
    }

    /** As a PIDF-LO, with the eCall as an extension. */
    public byte[] write(String entity) {
        XmlWriter out = new XmlWriter();
        PidfLo.start(out, entity, geoprivs);
        writeECall(out);
        return out.finish();
    }

    private static Optional<Location> position(XmlElement eCall) {
        try {
            return MsdXml.read(eCall)
                    .flatMap(Msd::location)
                    .map(at -> new Location(
                            at.shape(), null, at.method(), at.timestamp(), at.confidence(), Location.ECALL, null));
        } catch (MsdException impossiblePosition) {
            return Optional.empty();
        }
    }

    /** NG112-CH, figure 37. */
    void writeECall(XmlWriter out) {
        if (eCall != null) {
            Extensions.write(out, XmlElement.of("CurrentVersion", "3"));
            Extensions.write(out, new XmlElement("ECallMessage", Map.of(), "", eCall.children()));
        }
    }
}
