package org.beacon112.web.demo;

import java.util.List;

/** An invented emergency: what its caller writes first, and then to each reply. */
record Scene(String service, String language, List<String> lines) {
    static final List<Scene> ALL = List.of(
            of(
                    "sos.fire",
                    "en",
                    "There is thick smoke in our stairwell. I am deaf, please write.",
                    "Third floor, the door on the left.",
                    "Two of us, and nobody is hurt. The door is shut.",
                    "I can see the fire engine now. Thank you."),
            of(
                    "sos.ambulance",
                    "de",
                    "Mein Vater ist gestürzt und kann nicht aufstehen.",
                    "Er ist wach und atmet, aber die Hüfte tut sehr weh.",
                    "Wir sind im Garten hinter dem Haus.",
                    "Danke, ich öffne das Tor."),
            of(
                    "sos.police",
                    "fr",
                    "Quelqu’un force la porte. Je ne peux pas parler.",
                    "Je suis enfermée dans la salle de bains.",
                    "J’entends deux hommes dans le couloir.",
                    "Je vois les gyrophares. Merci."),
            of(
                    "sos",
                    "en",
                    "A cyclist has been hit by a van.",
                    "She is conscious, but bleeding from the head.",
                    "At the crossing by the station.",
                    "The ambulance is here."),
            of(
                    "sos",
                    "it",
                    "Mi sono perso sul sentiero e sta facendo buio.",
                    "Non sono ferito, ma ho freddo.",
                    "La batteria è al 20 per cento.",
                    "Resto qui. Grazie."));

    private static Scene of(String service, String language, String... lines) {
        return new Scene("urn:service:" + service, language, List.of(lines));
    }
}
