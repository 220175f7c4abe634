package org.beacon112.ejb.ecrf.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.settings.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UriCheckTest {
    private static final Settings SETTINGS = Settings.of(Map.of(
            "domain",
            "node.example",
            "psap.bern.name",
            "Bern",
            "esrp.default-route",
            "bern",
            "ecrf.servers",
            "at.example=http://127.0.0.1:9/lost"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sip:bern@node.example",
                "sip:bern@127.0.0.1:5070",
                "sip:any@127.0.0.1:5999",
                "sips:a@psap.esinet",
                "sip:a@10.0.0.1",
                "lost:at.example"
            })
    void whatMayLeadSomewhereRaisesNoWarning(String uri) throws Exception {
        assertThat(warnings(uri)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "sip:berne@node.example, whose PSAPs are bern",
        "sip:berne@127.0.0.1:5070, whose PSAPs are bern",
        "sip:a@psap.example, reserved for examples",
        "sip:a@sos.example.org, reserved for examples",
        "sip:a@192.0.2.7, reserved address",
        "sip:a@0.0.0.0, reserved address",
        "sip:a@10.0.0.256, neither a host name nor an address",
        "sip:a@psap..esinet, neither a host name nor an address",
        "lost:de.example, ecrf.servers lacks de.example",
        "lost:node.example, that LoST server is this one"
    })
    void whatCannotIsSaidOnceWithItsCause(String uri, String cause) throws Exception {
        assertThat(warnings(uri))
                .singleElement()
                .asString()
                .startsWith("feature 1 (a): " + uri + " and the URIs of 1 more lead nowhere")
                .contains(cause);
    }

    private static List<String> warnings(String uri) throws Exception {
        LayerImport read = TestImports.read("x", "name,PC\na,1\nb,2", "service=urn:service:sos", "uri=" + uri);
        new UriCheck(SETTINGS, new LocalPsaps(SETTINGS)).check(read.layer().boundaries(), read.warnings());
        return read.warnings().toList().stream().map(Warning::message).toList();
    }
}
