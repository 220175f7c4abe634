package org.beacon112.fuzz;

import static org.beacon112.fuzz.Contract.require;
import static org.beacon112.fuzz.Contract.unlessRefused;

import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.additional.AdditionalData;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.LocationFilters;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.held.HeldReader;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.lmpe.IsComposing;
import org.beacon112.protocol.location.Extensions;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.lost.LostReader;
import org.beacon112.protocol.lost.LostRequest;
import org.beacon112.protocol.lost.LostResponse;
import org.beacon112.protocol.lost.LostResponseReader;
import org.beacon112.protocol.lost.LostWriter;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.beacon112.protocol.xml.XmlWriter;
import org.locationtech.jts.geom.Geometry;

/** A document is refused with its reader's own exception. What is read can be used, and what we write of it can be read. */
final class XmlTargets {
    private static final Identities IDENTITIES = new Identities("41", "0");
    private static final LostRequest.FindService QUESTION =
            LostRequest.FindService.of(Location.of(new Shape.Point(new Position(47, 8))), ServiceUrn.SOS);

    private XmlTargets() {}

    static boolean tree(byte[] input) throws Exception {
        Optional<XmlElement> root = unlessRefused(XmlException.class, () -> XmlReader.read(input));
        unlessRefused(XmlException.class, () -> XmlReader.readStrictly(input))
                .ifPresent(strict -> require(root.equals(Optional.of(strict)), "strictness changes no tree"));
        unlessRefused(XmlException.class, () -> XmlReader.salvage(input));
        IsComposing.read(Part.of(IsComposing.MEDIA_TYPE, input));
        if (root.isPresent()) {
            unlessRefused(EventException.class, () -> LocationFilters.NONE.with(root.get()));
            XmlWriter out = new XmlWriter().start("outer");
            Extensions.write(out, root.get());
            requireWellFormed(out.finish());
        }
        return root.isPresent();
    }

    static boolean pidfLo(byte[] input) throws Exception {
        Optional<List<Location>> locations = unlessRefused(XmlException.class, () -> PidfLo.read(input));
        if (locations.isPresent()) {
            require(!locations.get().isEmpty(), "there is at least one location");
            locations.get().forEach(XmlTargets::use);
            requireWellFormed(PidfLo.write("pres:a", locations.get().get(0)));
        }
        return locations.isPresent();
    }

    /** As a query, and as an answer to one. */
    static boolean lost(byte[] input) throws Exception {
        Optional<LostRequest> query = unlessRefused(LostException.class, () -> LostReader.read(input));
        if (query.orElse(null) instanceof LostRequest.ByLocation byLocation) {
            use(byLocation.location());
            requireWellFormed(LostWriter.write(byLocation));
        }
        Optional<LostResponse> answer =
                unlessRefused(LostException.class, () -> LostResponseReader.read(input, QUESTION, "ecrf.example"));
        if (answer.isPresent()) {
            LostResponseReader.read(LostWriter.write(answer.get()), QUESTION, "ecrf.example");
        }
        return query.isPresent() || answer.isPresent();
    }

    /** As a request, as a push, and as an answer. */
    static boolean held(byte[] input) throws Exception {
        unlessRefused(HeldException.class, () -> HeldReader.request(HeldReader.parse(input), IDENTITIES))
                .ifPresent(request -> request.devices().forEach(Identity::entity));
        unlessRefused(HeldException.class, () -> HeldReader.pushed(HeldReader.parse(input)));
        Optional<Presence> presence = unlessRefused(HeldException.class, () -> HeldReader.answer(input, "lis.example"))
                .flatMap(root -> root.map(Presence::read));
        if (presence.isPresent()) {
            presence.get().locations().forEach(XmlTargets::use);
            requireWellFormed(presence.get().write("pres:a"));
        }
        return presence.isPresent();
    }

    /** Never fails. */
    static boolean cap(byte[] input) {
        Cap cap = Cap.read(input);
        require(cap.alert() != null || cap.error() != null, "there is an alert or an error");
        if (cap.alert() != null) {
            cap.alert().locations().forEach(XmlTargets::use);
        }
        return cap.alert() != null;
    }

    /** Never fails. */
    static boolean additionalData(byte[] input) {
        AdditionalData data = AdditionalData.read(input);
        require(data.merge(data).equals(data), "data that comes twice counts once");
        return !data.equals(AdditionalData.NONE);
    }

    /** As routing and the desk do. */
    static void use(Location location) {
        require(!location.describe().contains("\n"), "a location is described on one line");
        if (location.shape() != null) {
            Geometry outline = location.shape().toGeometry();
            require(!outline.isEmpty() && outline.isValid(), "an outline is valid");
        }
    }

    /** What is written may be larger than what we would read. */
    static void requireWellFormed(byte[] document) throws XmlException {
        if (document.length <= XmlReader.MAX_BYTES) {
            XmlReader.readStrictly(document);
        }
    }
}
