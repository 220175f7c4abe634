package org.beacon112.fuzz;

import static org.beacon112.fuzz.Contract.require;
import static org.beacon112.fuzz.Contract.unlessRefused;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.aml.Aml;
import org.beacon112.protocol.aml.AmlException;
import org.beacon112.protocol.aml.AmlForm;
import org.beacon112.protocol.aml.AmlSms;
import org.beacon112.protocol.ecall.Msd;
import org.beacon112.protocol.ecall.MsdException;
import org.beacon112.protocol.ecall.MsdXml;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.Geopriv;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.xml.XmlReader;

/** What a vehicle or a handset reports is refused with its reader's own exception, or can be passed on. */
final class DeviceTargets {
    private DeviceTargets() {}

    static boolean msd(byte[] input) throws Exception {
        Optional<Msd> read = unlessRefused(MsdException.class, () -> Msd.read(input));
        if (read.isPresent()) {
            read.get().location().ifPresent(XmlTargets::use);
            byte[] xml = MsdXml.write(read.get());
            require(
                    xml.length > XmlReader.MAX_BYTES
                            || Msd.read(xml).location().equals(read.get().location()),
                    "an MSD keeps its location as XML");
        }
        return read.isPresent();
    }

    /** As an SMS, and as a form. */
    static boolean aml(byte[] input) throws Exception {
        AmlForm.isSigned(input, "key");
        List<Geopriv> fixes = Stream.of(
                        unlessRefused(AmlException.class, () -> AmlSms.read(input)),
                        unlessRefused(AmlException.class, () -> AmlForm.read(input)))
                .flatMap(aml -> aml.map(Aml::fix).stream())
                .toList();
        for (Geopriv fix : fixes) {
            XmlTargets.use(fix.location());
            Location again = PidfLo.read(new Presence(List.of(fix), null).write("pres:a"))
                    .get(0);
            require(
                    again.shape().centre().metresTo(fix.location().shape().centre()) < 1,
                    "a fix keeps its place as PIDF-LO");
        }
        return !fixes.isEmpty();
    }
}
