package org.beacon112.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.beacon112.media.ice.StunTarget;
import org.beacon112.media.msrp.MsrpTarget;
import org.beacon112.media.text.TextTarget;
import org.beacon112.media.video.RtpTarget;
import org.beacon112.protocol.held.HeldReader;
import org.beacon112.protocol.xml.XmlReader;
import org.beacon112.sip.container.wire.Head;
import org.beacon112.sip.container.wire.WireTarget;

/** What is fuzzed. Each has its seeds and findings in {@code samples/NAME}. */
@SuppressWarnings("ImmutableEnumChecker") // the readers are static methods
enum Target {
    SIP(WireTarget::read, Head.MAX_BYTES),
    HEADERS(RequestTargets::headers, Head.MAX_BYTES),
    BODY(RequestTargets::body, XmlReader.MAX_BYTES),
    XML(XmlTargets::tree, XmlReader.MAX_BYTES),
    PIDF(XmlTargets::pidfLo, XmlReader.MAX_BYTES),
    LOST(XmlTargets::lost, XmlReader.MAX_BYTES),
    HELD(XmlTargets::held, HeldReader.MAX_BYTES),
    CAP(XmlTargets::cap, XmlReader.MAX_BYTES),
    ADDITIONAL(XmlTargets::additionalData, XmlReader.MAX_BYTES),
    MSD(DeviceTargets::msd, XmlReader.MAX_BYTES),
    AML(DeviceTargets::aml, 65_536),
    JSON(JsonTargets::lmpeAndPemea, XmlReader.MAX_BYTES),
    STIR(JsonTargets::stir, 65_536),
    SDP(SdpTarget::read, 65_536),
    RTP(RtpTarget::read, 65_536),
    TEXT(TextTarget::read, 65_536),
    STUN(StunTarget::read, 65_536),
    MSRP(MsrpTarget::read, XmlReader.MAX_BYTES);

    private interface Reader {
        boolean read(byte[] input) throws Exception;
    }

    /** The size that inputs are swollen to. */
    final int maxBytes;

    private final Reader reader;

    Target(Reader reader, int maxBytes) {
        this.reader = reader;
        this.maxBytes = maxBytes;
    }

    static Target named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** Whether anything was understood. Throws where the contract is broken. */
    boolean read(byte[] input) throws Exception {
        return reader.read(input);
    }

    List<Path> samples() throws IOException {
        Path all = Path.of(System.getProperty("beacon112.root"), "fuzz/src/test/samples");
        try (Stream<Path> files = Files.list(all.resolve(name().toLowerCase(Locale.ROOT)))) {
            return files.sorted().toList();
        }
    }
}
