package org.beacon112.ejb.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import org.beacon112.ejb.esrp.policy.Written;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'time': {'from': '22:00', 'until': '06:00'} | 'at': '2027-01-10T21:00Z' | 'at': '2027-01-10T20:59:59Z'
            'time': {'from': '22:00', 'until': '06:00'} | 'at': '2027-07-10T03:59Z' | 'at': '2027-07-10T04:00Z'
            'time': {'from': '01:00', 'until': '03:00'} | 'at': '2027-03-28T00:59Z' | 'at': '2027-03-28T01:00Z'
            'time': {'from': '02:00', 'until': '03:00'} | 'at': '2027-10-31T01:30Z' | 'at': '2027-10-31T02:00Z'
            'time': {'days': 'fri', 'from': '22:00', 'until': '06:00'} | 'at': '2027-01-09T03:00Z' | 'at': '2027-01-08T03:00Z'
            'time': {'days': 'mon', 'zone': 'Asia/Tokyo'} | 'at': '2027-01-10T15:00Z' | 'at': '2027-01-11T15:00Z'
            'time': {'holidays': 'ch'} | 'at': '2031-07-31T22:00Z' | 'at': '2031-08-01T22:00Z'
            'time': {'holidays': 'ch'} | 'at': '2027-03-26T12:00Z' | 'at': '2028-03-26T12:00Z'
            'time': {'holidays': 'ch'} | 'at': '2038-04-23T12:00Z' | 'at': '2038-04-25T12:00Z'
            'time': {'holidays': 'ch'} | 'at': '2027-09-19T12:00Z' | 'at': '2028-09-19T12:00Z'
            'period': {'from': '2027-07-01T12:00', 'until': '2027-07-04T06:00'} | 'at': '2027-07-01T10:00Z' | 'at': '2027-07-04T04:00Z'
            'queueState': 'standby' | 'states': {'zurich': {'queueState': 'standby'}} | 'states': {'basel': {'queueState': 'standby'}}
            'queueState': {'of': 'sip:a@B.example:5060', 'is': 'unknown'} | 'states': {'sip:a@b.example': {'queueState': 'unknown'}} | 'test': false
            'queueLength': {'atLeast': 3} | 'states': {'zurich': {'queueLength': 3}} | 'states': {'zurich': {'queueLength': 2}}
            'queueLength': {'atMost': 3} | 'states': {'zurich': {'queueLength': 3}} | 'states': {'zurich': {'queueLength': 'unknown'}}
            'elementState': ['down', 'goingDown'] | 'states': {'zurich': {'elementState': 'down'}} | 'states': {'zurich': {'serviceState': 'down'}}
            'serviceState': 'unmanned' | 'states': {'zurich': {'serviceState': 'unmanned'}} | 'test': false
            'securityPosture': 'red' | 'states': {'zurich': {'securityPosture': 'red'}} | 'states': {'zurich': {'securityPosture': 'orange'}}
            'service': 'urn:service:sos.fire' | 'service': 'urn:service:sos.fire.forest.test' | 'service': 'urn:service:sos.firearms'
            'test': true | 'service': 'urn:service:sos.test' | 'service': 'urn:service:sos'
            'method': 'INVITE' | 'media': 'audio' | 'media': 'message'
            'arrivedOn': 'zurich' | 'queue': 'zurich' | 'test': false
            'header': {'name': 'X-App'} | 'headers': {'x-APP': ''} | 'headers': {'X-App': []}
            'header': {'name': 'X-App', 'equals': 'Nora'} | 'headers': {'X-App': ['a', 'NORA']} | 'headers': {'X-App': 'Nora 2'}
            'header': {'name': 'X-App', 'contains': 'r.'} | 'headers': {'X-App': 'for.'} | 'headers': {'X-App': 'Nora'}
            'media': ['video', 'text'] | 'media': ['audio', 'text'] | 'media': 'audio'
            'language': 'fr' | 'languages': ['de', 'FR-ch'] | 'languages': 'fry'
            'language': {'is': 'fr', 'preferred': true} | 'languages': ['fr-CH', 'de'] | 'languages': ['de', 'fr']
            'language': {'is': 'sgg', 'in': 'hlang-recv'} | 'languages': {'hlang-recv': 'sgg'} | 'languages': {'hlang-send': 'sgg'}
            'cap': {'severity': 'extreme', 'category': 'Fire'} | 'cap': {'severity': 'Extreme', 'category': ['Geo', 'Fire']} | 'cap': {'severity': 'Extreme'}
            'cap': false | 'test': false | 'cap': {'event': 'Smoke'}
            'verstat': 'TN-Validation-Failed' | 'verstat': 'TN-Validation-Failed' | 'verstat': 'none'
            'within': 'east' | 'location': {'lat': 47.4, 'lon': 8.9, 'radius': 50000} | 'location': {'lat': 47.4, 'lon': 9.1}
            'not': {'any': [{'test': true}, {'media': 'video'}]} | 'media': 'audio' | 'media': 'video'
            """)
    void firesForTheOneCallAndNotForTheOther(String when, String firing, String other) {
        String policy = Written.termination(Written.set("zurich", Written.rule("r", 1, when, "'route': 'geneva'")));

        assertThat(Imagined.decide(policy, inZurich(firing)).destination()).isEqualTo("geneva");
        assertThat(Imagined.decide(policy, inZurich(other)).destination()).isEqualTo("zurich");
    }

    private static String inZurich(String call) {
        return call.contains("'location'") ? call : Imagined.IN_ZURICH + ", " + call;
    }
}
