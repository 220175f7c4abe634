package org.beacon112.ejb.esrp.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reader, and the published schema as a validator that we did not write understands it. */
class PolicyReaderTest {
    private static final JsonSchemaFactory VALIDATORS = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);
    private static final String SCHEMA_TEXT =
            read(Path.of("src/main/resources/org/beacon112/ejb/esrp/policy/policy.schema.json"));
    private static final JsonSchema SCHEMA = VALIDATORS.getSchema(SCHEMA_TEXT);
    private static final String EXAMPLE = read(Path.of("../docs/examples/policy.json"));

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String with(String when, String then) {
        return Written.document(Written.termination(Written.set("zurich", Written.rule("r", 1, when, then))))
                .replace('\'', '"');
    }

    private static Policy parse(String json) {
        return Policy.read(JsonText.parse(json), Written::local);
    }

    private static void bothAccept(String json) {
        assertThat(SCHEMA.validate(json, InputFormat.JSON)).isEmpty();
        assertThatCode(() -> parse(json)).doesNotThrowAnyException();
    }

    @Test
    void theSchemaIsOneAndTheExampleFollowsIt() {
        assertThat(VALIDATORS
                        .getSchema(SchemaLocation.of("https://json-schema.org/draft/2020-12/schema"))
                        .validate(SCHEMA_TEXT, InputFormat.JSON))
                .isEmpty();
        bothAccept(EXAMPLE);
        bothAccept("{}");
        assertThat(Written.check(parse(EXAMPLE))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'time': {'days': ['sat', 'sun'], 'holidays': 'ch', 'from': '08:00', 'until': '24:00', 'zone': 'Asia/Tokyo'}",
                "'period': {'from': '2027-07-01T12:00'}, 'within': ['west', 'east'], 'arrivedOn': 'basel', 'method': 'INVITE'",
                "'queueLength': {'of': 'sip:a@psap.example:5070;transport=tcp', 'atLeast': 1, 'atMost': 2.0}",
                "'not': {'test': true}, 'any': [{'administrative': false}, {'all': [{'service': 'urn:service:sos.fire'}]}]",
                "'header': {'name': 'X-App', 'equals': 'a', 'contains': ['b', 'c']}, 'cap': true",
                "'language': {'is': ['de-CH'], 'in': ['hlang-send', 'hlang-recv', 'accept-language'], 'preferred': true}"
            })
    void schemaAndReaderAcceptTheSame(String when) {
        bothAccept(
                with(when, "'route': 'bern', 'cause': 486, 'reason': 'Why', 'notify': ['https://noc.example/a?b=c']"));
    }

    @Test
    void theSchemaHasEveryValueThatTheReaderHas() {
        Map<String, List<String>> values =
                new HashMap<>(Map.of("media", Facts.MEDIA, "verstat", Facts.VERSTATS, "method", Facts.METHODS));
        EnumSet.complementOf(EnumSet.of(StateKind.QUEUE_LENGTH))
                .forEach(kind -> values.put(kind.member(), kind.states()));
        values.forEach((name, all) ->
                bothAccept(with("'" + name + "': ['" + String.join("', '", all) + "']", "'busy': true")));
        Facts.CAP_FIELDS.forEach(
                field -> bothAccept(with("'cap': {'" + field + "': 'x'}", "'notify': 'http://noc.example'")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'langauge': 'fr'            | 'route': 'bern' | termination.zurich[0].when has "langauge", which is not one of
            'queueState': 'Full'        | 'route': 'bern' | is "Full", but must be one of active, inactive
            'queueLength': {}           | 'route': 'bern' | needs atLeast or atMost
            'queueLength': {'atMost': 1.5} | 'route': 'bern' | must be a whole number
            'time': {'from': '25:00'}   | 'route': 'bern' | a time such as 06:30
            'media': []                 | 'route': 'bern' | is an empty list
            'test': 'yes'               | 'route': 'bern' | must be true or false
            'test': true | 'route': 'Bern'                    | a queue's id in lower case
            'test': true | 'route': 'sip:a@b\\r\\nVia: x'     | or a SIP URI
            'test': true | 'route': 'bern', 'reason': 'a\\nb' | one line
            'test': true | 'route': 'bern', 'busy': true      | must have one of
            'test': true | 'reason': 'none'                   | must have one of
            'test': true | 'busy': true, 'cause': 486         | goes only with route
            'test': true | 'route': 'bern', 'cause': 200      | from 300 to 699
            'test': true | 'lostServiceUrn': 'requested'      | belongs in origination
            'test': true | 'notify': 'file:///tmp/notices'    | an http or https URL
            """)
    void schemaAndReaderRefuseTheSame(String when, String then, String message) {
        assertThat(SCHEMA.validate(with(when, then), InputFormat.JSON)).isNotEmpty();
        assertThatThrownBy(() -> parse(with(when, then)))
                .isInstanceOf(PolicyException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `                                  | is empty
            []                                   | must be an object
            {} {}                                | not JSON
            {'zone': 'UTC',}                     | line 1
            {'zone': 'UTC'                       | not JSON
            {'zone': 'UTC', 'zone': 'UTC'}       | "zone" is given a second time
            {'zone': 'Zurich'}                   | a time zone such as
            {'holidays': {'a': ['02-30']}}       | holidays.a[0] is "02-30"
            {'areas': {'a': {'type': 'Polygon', 'coordinates': [[[0,0],[1,1],[1,0],[0,1],[0,0]]]}}} | Self-intersection
            {'administrativeNumbers': {'112': 'bern'}} | an E.164 number
            {'administrativeNumbers': {'+41 44 1': 'bern', '+41441': 'zurich'}} | repeats the number
            {'termination': {'bern': [], 'sip:bern@own.example': []}} | a second rule set for bern
            {'termination': {'bern': [{'priority': 1, 'when': {'time': {}}, 'then': {'busy': true}}]}} | needs a "zone"
            {'termination': {'bern': [{'priority': 1, 'when': {'within': 'x'}, 'then': {'busy': true}}]}} | is declared
            {'origination': {'*': [{'priority': 1, 'when': {'queueState': 'full'}, 'then': {'busy': true}}]}} | without "of"
            """)
    void namesWhatTheSchemaCannotSee(String json, String message) {
        assertThatThrownBy(() -> parse(json.replace('\'', '"')))
                .isInstanceOf(PolicyException.class)
                .hasMessageContaining(message);
    }

    @Test
    void sizeAndDepthAreBounded() {
        assertThatThrownBy(() -> parse("[".repeat(100_000))).hasMessageContaining("nested more than");
        assertThatThrownBy(() -> JsonText.read(new ByteArrayInputStream(new byte[3_000_000])))
                .hasMessageContaining("2 MiB");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16LE, false", "UTF-16BE, true", "windows-1252, false"})
    void readsAFileAsEditorsSaveIt(String charset, boolean mark) throws IOException {
        byte[] saved = ((mark ? "\uFEFF" : "") + EXAMPLE.replace("\n", "\r\n")).getBytes(Charset.forName(charset));

        JsonText.Document document = JsonText.read(new ByteArrayInputStream(saved));
        Policy policy = parse(document.text());

        assertThat(document.guessed()).isEqualTo(!charset.startsWith("UTF"));

        assertThat(policy.termination("geneva")
                        .orElseThrow()
                        .rules()
                        .get(0)
                        .then()
                        .reason())
                .isEqualTo("Genève is closed");
    }

    /** So whoever validates against the schema is never told less than the reader would take. */
    @Property(tries = 500, seed = "112")
    void aDamagedPolicyIsRefusedInWordsOrFollowsTheSchema(
            @ForAll @IntRange(max = 5_000) int place,
            @ForAll @IntRange(max = 12) int cut,
            @ForAll("pieces") String piece) {
        int from = place % (EXAMPLE.length() - cut);
        String damaged = EXAMPLE.substring(0, from) + piece + EXAMPLE.substring(from + cut);
        try {
            Written.check(parse(damaged));
        } catch (PolicyException refusal) {
            assertThat(refusal.getMessage()).endsWith(".");
            return;
        }
        assertThat(SCHEMA.validate(damaged, InputFormat.JSON)).isEmpty();
    }

    @Provide
    Arbitrary<String> pieces() {
        return Arbitraries.of("", "0", "-1", "1e999", "x", "\"", "{}", "[]", "null", ",", "\\u0000", " ");
    }
}
