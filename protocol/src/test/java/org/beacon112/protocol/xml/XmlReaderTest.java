package org.beacon112.protocol.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XmlReaderTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8, UTF-8, false",
        "UTF-8, UTF-8, true",
        "UTF-16LE, UTF-16, true",
        "UTF-16BE, UTF-16, true",
        "UTF-16LE, UTF-8, false",
        "UTF-8, UTF-16, false",
        "windows-1252, UTF-8, false",
        "ISO-8859-2, ISO-8859-2, false",
        "windows-1252, no-such, false"
    })
    void theBytesDecideTheEncoding(String actual, String declared, boolean mark) throws XmlException {
        String text = (mark ? "\uFEFF" : "") + "\r\n<?xml version='1.0' encoding='" + declared + "'?><a>Zürich Š</a>";
        assertThat(XmlReader.read(text.getBytes(Charset.forName(actual))).text())
                .isEqualTo("Zürich Š");
    }

    @Test
    void prefixesNeedNoDeclaration() throws XmlException {
        XmlElement root = read("<p:a q:id='1'><r:B>x</r:B></p:a> trailing");
        assertThat(root.attribute("id")).contains("1");
        assertThat(root.child("b").map(XmlElement::text)).contains("x");
    }

    @Test
    void entitiesAreNotResolved(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("entity.txt"), "from the file");
        String document = "<!DOCTYPE a [<!ENTITY e SYSTEM '" + file.toUri() + "'><!ENTITY i 'inner'>]><a>&i;&e;</a>";
        assertThatThrownBy(() -> read(document)).hasMessageContaining("entities are not resolved");
        assertThat(XmlReader.salvage(document.getBytes(UTF_8)).text()).isEqualTo("&i;&e;");
    }

    @Test
    void limitsAreNamed() {
        assertThatThrownBy(() -> read("<a>".repeat(65))).hasMessageContaining("limit of 64");
        assertThatThrownBy(() -> read("<a>" + "x".repeat(XmlReader.MAX_BYTES) + "</a>"))
                .hasMessageContaining("limit of 1048576 bytes");
    }

    @Test
    void aFaultIsPlacedWithoutQuotingContent() {
        assertThatThrownBy(() -> read("<a>\n<pos>47.1 8.2</a>"))
                .hasMessage("the document is not well-formed XML at line 2, inside <pos>");
    }

    @Property(seed = "112", tries = 300)
    void whatIsWrittenIsReadBackAndIsOneLine(@ForAll String value) throws XmlException {
        byte[] document = new XmlWriter().start("a").text("[" + value + "]").finish();
        String expected = value.replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]", "\uFFFD");
        assertThat(XmlReader.read(document).text()).isEqualTo("[" + expected + "]");
        assertThat(new String(document, UTF_8)).doesNotContain("\n", "\r");
    }

    private static XmlElement read(String text) throws XmlException {
        return XmlReader.read(text.getBytes(UTF_8));
    }
}
