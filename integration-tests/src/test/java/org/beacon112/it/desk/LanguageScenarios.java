package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Sip;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Translations and canned phrases. */
abstract class LanguageScenarios extends DeskScenario {
    @Test
    void translationsFollowTheirOriginalsInBothDirections() throws Exception {
        signIn("taker-geneva");
        try (App app = App.at(NODE)) {
            String identity = "P-Asserted-Identity: <tel:+41790000104>";
            app.sendOk(withParts(
                    app.message(257).add(identity),
                    part("text/plain; charset=utf-8", TranslationService.SPANISH),
                    part("application/pidf+xml", App.circle(App.GENEVA, 250).replace("GPS", "Cell")),
                    part("text/vcard", "BEGIN:VCARD\r\nNOTE:Deaf\r\nLANG:es\r\nEND:VCARD")));
            app.accept(257);
            desk.click(row("waiting", app.callId()));
            desk.shows(".message.in", TranslationService.SPANISH);
            assertThat(desk.texts(".message.in .version")).hasSize(1);
            DeskIT.translationService().gate.countDown();
            desk.showsAll(
                    ".message.in",
                    TranslationService.SPANISH,
                    "Machine translation from Spanish",
                    TranslationService.ENGLISH);

            desk.type(REPLY, TranslationService.REPLY, Keys.ENTER);
            assertThat(app.accept(259).text()).isEqualTo(TranslationService.REPLY);
            Sip translation = app.accept(259);
            assertThat(translation.text()).isEqualTo(TranslationService.SPANISH_REPLY);
            assertThat(translation.header("Content-Language")).isEqualTo("es");
            desk.showsAll(
                    ".message.out",
                    TranslationService.REPLY,
                    "into Spanish · ✓ Delivered",
                    TranslationService.SPANISH_REPLY);

            sendAml("+41790000104", "46.2046", "6.1441");
            desk.shows(".source.in-use", "AML");
            desk.screenshot("desk");

            app.sendOk(app.message(259, TranslationService.REFUSED).add(identity));
            desk.showsAll(".message.in", TranslationService.REFUSED, "No translation: the service failed.");
            assertThat(NODE.log()).contains("A message was not translated").doesNotContain("cadera");
        }
    }

    @Test
    void aPhraseIsChosenByKeyboardAndSentInTheCallersLanguage() throws Exception {
        signIn("taker-geneva");
        try (App app = App.at(NODE)) {
            app.sendOk(withParts(
                    app.message(257),
                    "Content-Language: fr\r\n" + part("text/plain; charset=utf-8", "Il y a le feu"),
                    "Content-Language: en\r\n" + part("text/plain; charset=utf-8", "There is a fire"),
                    part("application/pidf+xml", App.circle(App.GENEVA, 20))));
            app.accept(257);
            desk.click(row("waiting", app.callId()));
            desk.showsAll(".message.in", "FrenchIl y a le feu", "EnglishThere is a fire");
            desk.shows("button.phrases", "Phrases");
            desk.press(Keys.F8);
            desk.shows(".phrase-list", "Les secours sont en route.");
            desk.review("phrases");
            desk.press("on the way", Keys.ENTER);
            desk.shows(REPLY, "Les secours sont en route.");
            desk.press(Keys.ENTER);
            Sip phrase = app.accept(259);
            assertThat(phrase.text()).isEqualTo("Les secours sont en route.");
            assertThat(phrase.header("Content-Language")).isEqualTo("fr");
            desk.showsAll(".message.out", "Phrase in French", "Help is on the way.");
        }
    }
}
