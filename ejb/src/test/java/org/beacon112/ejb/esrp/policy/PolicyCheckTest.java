package org.beacon112.ejb.esrp.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.esrp.policy.Written.rule;
import static org.beacon112.ejb.esrp.policy.Written.set;
import static org.beacon112.ejb.esrp.policy.Written.termination;

import java.time.LocalTime;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beacon112.ejb.esrp.policy.Finding.Kind;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyCheckTest {
    private static final String TO_BERN = "'route': 'bern'";
    private static final String TO_ZURICH = "'route': 'zurich'";

    private static List<Finding> check(String members) {
        return Written.check(Written.policy(members));
    }

    private static List<Kind> kinds(String members) {
        return check(members).stream().map(Finding::kind).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'administrativeNumbers': {'+41440000000': 'lugano'}",
                "'termination': {'lugano': [" + Written.DEFAULT + "]}",
                "'origination': {'sip:lugano@psap.example': [" + Written.DEFAULT + "]}",
                "'termination': {'bern': [{'priority': 1, 'then': {'route': 'lugano'}}]}",
                "'termination': {'bern': [{'priority': 1, 'then': {'route': 'sip:lugano@own.example'}}]}",
                "'termination': {'bern': [{'priority': 1, 'when': {'queueState': {'of': 'lugano', 'is': 'full'}}, 'then': {'route': 'basel'}}, "
                        + Written.DEFAULT + "]}"
            })
    void findsUnknownQueues(String members) {
        assertThat(check(members)).singleElement().satisfies(finding -> {
            assertThat(finding.kind()).isEqualTo(Kind.UNKNOWN_QUEUE);
            assertThat(finding.message()).contains("lugano");
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'queueState': 'full' | 'queueState': 'full' | true
            'queueState': 'full', 'not': {'queueState': {'of': 'bern', 'is': 'full'}} | 'queueState': 'full' | false
            'time': {'from': '22:00', 'until': '06:00'} | 'time': {'from': '06:00', 'until': '22:00'} | false
            'time': {'from': '22:00', 'until': '06:01'} | 'time': {'from': '06:00', 'until': '22:00'} | true
            'time': {'holidays': 'ch'} | 'time': {'days': 'tue'} | true
            'within': 'west' | 'within': 'east' | false
            'within': 'west' | 'within': 'core' | true
            'language': {'is': 'de', 'preferred': true} | 'language': {'is': 'fr', 'preferred': true} | false
            'language': 'de' | 'language': 'fr' | true
            """)
    void aLoopIsOneThatCanHappen(String atZurich, String atBern, boolean loop) {
        assertThat(kinds(termination(
                        set("zurich", rule("a", 1, atZurich, TO_BERN)), set("bern", rule("b", 1, atBern, TO_ZURICH)))))
                .isEqualTo(loop ? List.of(Kind.LOOP) : List.of());
    }

    @Test
    void aLoopIsToldOnceWithItsCase() {
        List<Finding> findings = check(termination(
                set("bern", rule("b", 1, "'media': 'video'", "'route': 'sip:a@psap.example'")),
                set("psap.example", rule("p", 1, "'queueLength': {'atLeast': 7}", "'route': 'sip:zurich@own.example'")),
                set("*", rule("any", 1, "'queueState': 'full'", TO_BERN))));

        assertThat(findings)
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains(
                        "sip:a@psap.example → zurich → bern → sip:a@psap.example",
                        "video is offered",
                        "queue length of sip:a@psap.example is 7",
                        "queue state of zurich is full");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'service': 'urn:service:sos' | 'service': 'urn:service:sos.fire' | "above" comes first
            'service': 'urn:service:sos.fire' | 'service': 'urn:service:sos' |
            'queueLength': {'atLeast': 5} | 'queueLength': {'atLeast': 10}, 'media': 'text' | "above" comes first
            'queueLength': {'atLeast': 10} | 'queueLength': {'atLeast': 9} |
            'within': 'west' | 'within': 'core' | "above" comes first
            'within': 'core' | 'within': 'west' |
            'time': {'from': '20:00', 'until': '08:00'} | 'time': {'days': 'sun', 'from': '23:00', 'until': '01:00'} | "above" comes first
            'time': {'days': ['mon', 'tue', 'wed', 'thu', 'fri', 'sat']} | 'time': {'holidays': 'ch'} |
            'header': {'name': 'X'} | 'header': {'name': 'x', 'equals': 'y'} | "above" comes first
            'test': true | 'queueLength': {'atLeast': 10, 'atMost': 5} | contradict
            'test': true | 'all': [{'verstat': 'none'}, {'verstat': 'No-TN-Validation'}] | contradict
            'test': true | 'administrative': true, 'service': 'urn:service:sos' | contradict
            'test': true | 'period': {'from': '2041-07-01T10:00', 'until': '2041-07-02T10:00'}, 'time': {'days': 'wed'} | contradict
            'test': true | 'period': {'from': '2041-07-01T10:00', 'until': '2041-07-02T10:00'}, 'time': {'days': 'tue'} |
            """)
    void findsRulesThatCanNeverFire(String above, String below, @Nullable String why) {
        List<Finding> findings =
                check(termination(set("zurich", rule("below", 1, below, TO_BERN), rule("above", 2, above, TO_BERN))));

        assertThat(findings).hasSize(why == null ? 0 : 1).allSatisfy(finding -> {
            assertThat(finding.kind()).isEqualTo(Kind.NEVER_FIRES);
            assertThat(finding.message()).startsWith("Rule \"below\"").contains(why);
        });
    }

    @Test
    void aRuleThatOnlyNotifiesHidesNoneAndRoutesNothing() {
        String notify = rule("tell", 9, "", "'notify': 'https://noc.example/'");

        assertThat(kinds(termination(set("zurich", notify)))).isEmpty();
        assertThat(kinds(termination("'zurich': [" + notify + "]"))).containsExactly(Kind.NO_ROUTE);
    }

    @Test
    void findsTheCaseThatHasNoRoute() {
        String day = rule("day", 1, "'time': {'from': '06:00', 'until': '22:00'}", TO_ZURICH);
        Function<String, String> withNight = from -> termination("'zurich': [" + day + ", "
                + rule("night", 1, "'time': {'from': '" + from + "', 'until': '06:00'}", TO_BERN) + "]");

        assertThat(check(withNight.apply("22:00"))).isEmpty();
        assertThat(check(withNight.apply("22:30"))).singleElement().satisfies(finding -> {
            assertThat(finding.kind()).isEqualTo(Kind.NO_ROUTE);
            assertThat(finding.message()).contains("22:00 Europe/Zurich");
        });
    }

    @Test
    void warnsWithoutRefusing() {
        List<Finding> findings = check(termination(set(
                "zurich",
                rule("a", 5, "'media': 'video'", "'busy': true"),
                rule("b", 5, "'period': {'until': '2020-01-01T00:00'}", TO_BERN))));

        assertThat(findings)
                .noneMatch(Finding::isError)
                .extracting(Finding::kind)
                .containsExactly(Kind.TIE, Kind.BUSY, Kind.EXPIRED);
    }

    @Test
    void saysWhenItGivesUp() {
        String minutes = IntStream.range(1, 1_440)
                .mapToObj(i -> "{'time': {'until': '" + LocalTime.MIDNIGHT.plusMinutes(i) + "'}}")
                .collect(Collectors.joining(", "));

        assertThat(kinds(termination(set("zurich", rule("r", 1, "'any': [" + minutes + "]", TO_BERN)))))
                .containsExactly(Kind.UNCHECKED);
    }

    @Test
    void aLargeRuleSetIsCheckedInFull() {
        String[] rules = IntStream.range(1, 120)
                .mapToObj(i -> rule(
                        "r" + i,
                        i,
                        "'header': {'name': 'X-Zone', 'equals': 'z" + i + "'}, 'queueLength': {'atLeast': " + i + "}",
                        TO_BERN))
                .toArray(String[]::new);

        assertThat(check(termination(set("zurich", rules)))).isEmpty();
    }
}
