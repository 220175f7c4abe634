package org.beacon112.protocol.xml;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.SAXException;

/** The reference material beside the checkout; tests that need it are skipped without it. */
public final class Schemas {
    private Schemas() {}

    public static Path shared(String name) {
        Path path = Path.of(System.getProperty("beacon112.root"), "..", "shared", name);
        assumeTrue(Files.exists(path), "../shared/" + name + " is absent");
        return path;
    }

    public static void validate(byte[]... documents) throws IOException, SAXException {
        SchemaFactory factory = SchemaFactory.newDefaultInstance();
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
        var validator = factory.newSchema(shared("schemas/all.xsd").toRealPath().toFile())
                .newValidator();
        for (byte[] document : documents) {
            validator.validate(new StreamSource(new ByteArrayInputStream(document)));
        }
    }
}
